package org.pmrstack.phy;

/**
 * A 4FSK waveform with root raised cosine pulses of roll-off 0.2.
 *
 * @param symbolRateHz symbols a second: 2400 or 4800
 * @param unitDeviationHz the deviation of a long run of the symbol +1
 * @param sincShaped whether the transmitter also holds each symbol for its whole time, which the
 *     receiver undoes with an inverse sinc filter
 */
public record Waveform(int symbolRateHz, double unitDeviationHz, boolean sincShaped) {
  /** ETSI TS 102 361-1 clause 10.2. */
  public static final Waveform DMR = new Waveform(4800, 648, false);

  /** ETSI TS 102 490 and TS 102 658. */
  public static final Waveform DPMR = new Waveform(2400, 350, true);

  /** NXDN TS 1-A clause 3.3, at 4800 bit/s. */
  public static final Waveform NXDN48 = new Waveform(2400, 350, true);

  /** NXDN TS 1-A clause 3.3, at 9600 bit/s. */
  public static final Waveform NXDN96 = new Waveform(4800, 800, true);

  /** ARIB STD-T98. */
  public static final Waveform DCR = new Waveform(2400, 315, true);

  /** ARIB STD-T102. */
  public static final Waveform T102 = new Waveform(2400, 330, true);

  /** Checks the rate and the deviation. */
  public Waveform {
    if (symbolRateHz != 2400 && symbolRateHz != 4800) {
      throw new IllegalArgumentException("symbol rate is not 2400 or 4800: " + symbolRateHz);
    }
    if (!(unitDeviationHz > 0 && unitDeviationHz < symbolRateHz)) {
      throw new IllegalArgumentException("deviation is out of range: " + unitDeviationHz + " Hz");
    }
  }
}
