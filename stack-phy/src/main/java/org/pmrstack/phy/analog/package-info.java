/** Analogue FM and its signalling: tones, codes and their transmitter. */
package org.pmrstack.phy.analog;
