/** Demodulates analogue FM and detects its signalling. */
package org.pmrstack.phy.analog.rx;
