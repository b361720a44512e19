package org.pmrstack.l3.nxdn;

import org.pmrstack.phy.Bits;

/**
 * A message whose CRCs passed.
 *
 * @param sure whether the decoders' metrics vouch for it with no second opinion
 */
record Claim(Bits bits, boolean sure) {}
