/** The frames of MMDVM's serial protocol, in versions 1 and 2, and logs of them. */
package org.pmrstack.chip.mmdvm.wire;
