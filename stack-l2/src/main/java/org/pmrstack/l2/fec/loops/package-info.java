/** The decoders' inner loops, which the Vector API may replace. */
package org.pmrstack.l2.fec.loops;
