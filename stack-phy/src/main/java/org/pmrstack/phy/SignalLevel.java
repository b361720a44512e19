package org.pmrstack.phy;

/**
 * How strong a signal in IQ is.
 *
 * @param levelDb the carrier's power over full scale, which is an amplitude of 1
 * @param snrDb the carrier's power over that of the noise in 12.5 kHz. Echoes and other signals in
 *     the channel count as noise
 */
public record SignalLevel(double levelDb, double snrDb) {}
