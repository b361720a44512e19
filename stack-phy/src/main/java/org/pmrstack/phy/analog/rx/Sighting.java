package org.pmrstack.phy.analog.rx;

import org.pmrstack.phy.analog.SubAudio;

/**
 * A sub-audio signal in the newest samples.
 *
 * @param window how many samples were looked at
 * @param lag how many samples ago it may have ended, and still been seen
 */
record Sighting(SubAudio signal, int window, int lag) {}
