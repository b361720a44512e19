/** Layer 1: bits, waveforms, the modulator and the channeliser. It knows no frames. */
package org.pmrstack.phy;
