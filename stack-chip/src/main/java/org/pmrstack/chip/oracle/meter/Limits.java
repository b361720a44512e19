package org.pmrstack.chip.oracle.meter;

import java.util.Optional;
import java.util.OptionalDouble;
import org.pmrstack.chip.oracle.Measurement.Limit;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.Waveform;

/** The standards' limits for a waveform, and our defaults where the standards at hand give none. */
public final class Limits {
  /** The rms distance from the four levels. */
  public static final Limit SYMBOL_ERROR_PERCENT = atMost(5, "default");

  /** A faultless DMR modulator gives -60 dB with random data, and less margin with other data. */
  static final Limit ADJACENT_DB = atMost(-55, "default");

  static final Limit SPUR_DB = atMost(-55, "default");

  private static final String DMR = "TS 102 361-1 clause ";
  private static final String MASK = DMR + "10.2.3.1.1";

  static final Limit BURST_PEAK_DB = atMost(1, MASK);
  static final Limit BURST_DIP_DB = atMost(3, MASK);
  static final Limit RAMP_PEAK_DB = atMost(4, MASK);

  /** The standard's -57 dBm takes a calibrated recorder. */
  static final Limit OFF_DB = atMost(-50, "default, 1.5 ms from the burst");

  private static final String DPMR = "TS 102 490, not confirmed";
  private static final String AS_DMR = "default: DMR's";
  private static final double CLOCK_PPM = 2;
  private static final double DEVIATION_SHARE = 0.1;
  private static final double DPMR_CARRIER_HZ = 625;
  private static final double HIGHEST_CARRIER_HZ = 1e9;

  private Limits() {}

  /** The peak of the tone that +3 +3 -3 -3 makes, in units of the symbol +1's deviation. */
  static double tonePeak(Waveform waveform) {
    return 3 * (waveform.sincShaped() ? 4 / Math.PI : Math.sqrt(2));
  }

  static Optional<Limit> deviationHz(Protocol protocol, double nominalHz) {
    String source =
        switch (protocol) {
          case DMR -> DMR + "10.2.2.3";
          case NXDN48, NXDN96 -> "TS 1-A clauses 3.3 and 3.6, with a default of 10 %";
          default -> "DMR's 10 %, for want of its own";
        };
    return about(nominalHz, DEVIATION_SHARE * nominalHz, source);
  }

  static Optional<Limit> clockPpm(Protocol protocol) {
    String source =
        switch (protocol) {
          case DMR -> DMR + "10.1.4";
          case DPMR -> DPMR;
          default -> AS_DMR;
        };
    return about(0, CLOCK_PPM, source);
  }

  /** In a 12.5 kHz channel with no frequency given, the widest limit that DMR has. */
  static Optional<Limit> carrierHz(Protocol protocol, OptionalDouble frequencyHz, boolean base) {
    if (protocol != Protocol.DMR && protocol != Protocol.NXDN96) {
      return about(0, DPMR_CARRIER_HZ, protocol == Protocol.DPMR ? DPMR : "default: dPMR's");
    }
    double hz = frequencyHz.orElse(HIGHEST_CARRIER_HZ);
    String source = protocol == Protocol.DMR ? DMR + "10.1.3" : AS_DMR;
    if (base && frequencyHz.isPresent()) {
      double ppm = hz <= 300e6 ? 2 : hz <= 600e6 ? 1 : hz <= 800e6 ? 0.75 : 0.3;
      return about(0, hz * ppm / 1e6, source + ", for a base station");
    }
    source += frequencyHz.isPresent() ? "" : ", at 1 GHz";
    return about(0, hz * (hz <= 600e6 ? 2e-6 : 1.5e-6), source);
  }

  /** A DMR burst may be off its slot by no more than the clock may drift. */
  static Optional<Limit> slotMicros(double transmissionMicros) {
    return about(0, 1e-6 * CLOCK_PPM * transmissionMicros, DMR + "10.1.4");
  }

  private static Optional<Limit> about(double centre, double reach, String source) {
    return Optional.of(new Limit(centre - reach, centre + reach, source));
  }

  private static Limit atMost(double high, String source) {
    return new Limit(Double.NEGATIVE_INFINITY, high, source);
  }
}
