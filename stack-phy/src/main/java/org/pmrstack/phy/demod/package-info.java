/** The 4FSK demodulator: sync search, timing, and soft detectors. */
package org.pmrstack.phy.demod;
