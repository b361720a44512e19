package org.pmrstack.chip.oracle.meter;

import java.util.Optional;
import java.util.OptionalDouble;
import org.pmrstack.chip.oracle.Measurement;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.Waveform;

/**
 * The standards' limits for a mobile's waveform. Those of NXDN and the ARIB systems are not here.
 */
final class Limits {
  private static final String DMR = "TS 102 361-1 clause ";
  private static final String DPMR = "TS 102 490, not confirmed";
  private static final double CLOCK_PPM = 2;
  private static final double DEVIATION_SHARE = 0.1;
  private static final double DPMR_CARRIER_HZ = 625;
  private static final double HIGHEST_CARRIER_HZ = 1e9;

  private Limits() {}

  /** The peak of the tone that +3 +3 -3 -3 makes, in units of the symbol +1's deviation. */
  static double tonePeak(Waveform waveform) {
    return 3 * (waveform.sincShaped() ? 4 / Math.PI : Math.sqrt(2));
  }

  static Optional<Measurement.Limit> deviationHz(Protocol protocol, double nominalHz) {
    String source = protocol == Protocol.DMR ? DMR + "10.2.2.3" : "DMR's 10 %, for want of its own";
    return about(protocol, nominalHz, DEVIATION_SHARE * nominalHz, source);
  }

  static Optional<Measurement.Limit> clockPpm(Protocol protocol) {
    return about(protocol, 0, CLOCK_PPM, protocol == Protocol.DMR ? DMR + "10.1.4" : DPMR);
  }

  /** For DMR with no frequency given, the widest limit that the standard has. */
  static Optional<Measurement.Limit> carrierHz(Protocol protocol, OptionalDouble frequencyHz) {
    if (protocol != Protocol.DMR) {
      return about(protocol, 0, DPMR_CARRIER_HZ, DPMR);
    }
    double hz = frequencyHz.orElse(HIGHEST_CARRIER_HZ);
    String source = DMR + "10.1.3" + (frequencyHz.isPresent() ? "" : ", at 1 GHz");
    return about(protocol, 0, hz * (hz <= 600e6 ? 2e-6 : 1.5e-6), source);
  }

  /** A DMR burst may be off its slot by no more than the clock may drift. */
  static Optional<Measurement.Limit> slotMicros(double transmissionMicros) {
    return about(Protocol.DMR, 0, 1e-6 * CLOCK_PPM * transmissionMicros, DMR + "10.1.4");
  }

  private static Optional<Measurement.Limit> about(
      Protocol protocol, double centre, double reach, String source) {
    return protocol == Protocol.DMR || protocol == Protocol.DPMR
        ? Optional.of(new Measurement.Limit(centre - reach, centre + reach, source))
        : Optional.empty();
  }
}
