package org.pmrstack.l3.air;

import org.pmrstack.phy.demod.SyncWord;

/**
 * A way into a transmission.
 *
 * @param follower what to read first when the word is found at symbol 0
 */
public record Entry<F>(SyncWord word, Follower<F> follower) {}
