package org.pmrstack.sim;

import com.google.common.collect.ImmutableMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pmrstack.l2.dmr.DmrCodes;
import org.pmrstack.l2.dpmr.DpmrCodes;
import org.pmrstack.l2.fec.BlockCode;
import org.pmrstack.l2.fec.Bptc;
import org.pmrstack.l2.fec.Code;
import org.pmrstack.l2.fec.ConvolutionalCode;
import org.pmrstack.l2.fec.ReedSolomon;
import org.pmrstack.l2.fec.Trellis;
import org.pmrstack.l2.fec.Uncoded;
import org.pmrstack.l2.nxdn.NxdnCodes;

/** The stack's codes and coding chains by name. */
public final class Codes {
  /** NXDN's, of constraint length 5. */
  private static final ConvolutionalCode CONVOLUTIONAL =
      ConvolutionalCode.zeroTailed("1+D3+D4", "1+D+D2+D4");

  private static final Map<String, Code> ALL = catalogue();

  private Codes() {}

  /** The general codes first, then each system's. */
  public static Map<String, Code> all() {
    return ALL;
  }

  /** One of {@link #all}, or {@code uncoded-N} or {@code convolutional-N} for 1 to 9,999 bits. */
  public static Optional<Code> named(String name) {
    if (!name.matches("(uncoded|convolutional)-[1-9][0-9]{0,3}")) {
      return Optional.ofNullable(ALL.get(name));
    }
    int bits = Integer.parseInt(name.substring(name.indexOf('-') + 1));
    return Optional.of(
        name.startsWith("uncoded") ? Uncoded.of(bits) : CONVOLUTIONAL.forDataBits(bits));
  }

  private static Map<String, Code> catalogue() {
    ImmutableMap.Builder<String, Code> codes = ImmutableMap.builder();
    codes.put("uncoded", Uncoded.of(1000));
    List.of(
            BlockCode.HAMMING_7_4,
            BlockCode.HAMMING_12_8,
            BlockCode.HAMMING_13_9,
            BlockCode.HAMMING_15_11,
            BlockCode.HAMMING_16_11,
            BlockCode.HAMMING_17_12,
            BlockCode.GOLAY_20_8,
            BlockCode.GOLAY_23_12,
            BlockCode.GOLAY_24_12,
            BlockCode.QR_16_7,
            ReedSolomon.RS_12_9)
        .forEach(code -> codes.put(code.toString(), code));
    codes
        .put("convolutional", CONVOLUTIONAL.forDataBits(92))
        .put("voice", new VoiceCode())
        .put("dmr.bptc196", Bptc.BPTC_196_96)
        .put("dmr.bptc128", Bptc.EMBEDDED_LC)
        .put("dmr.bptc68", Bptc.SHORT_LC)
        .put("dmr.bptc32", Bptc.SINGLE_BURST_EVEN)
        .put("dmr.trellis", Trellis.RATE_3_4)
        .put("dmr.rate1", Uncoded.RATE_1);
    List.of(
            DmrCodes.VOICE_LC_HEADER,
            DmrCodes.TERMINATOR_WITH_LC,
            DmrCodes.PI_HEADER,
            DmrCodes.CSBK,
            DmrCodes.MBC_HEADER,
            DmrCodes.DATA_HEADER,
            DmrCodes.USBD,
            DmrCodes.EMBEDDED_LC,
            DmrCodes.SHORT_LC,
            DmrCodes.REVERSE_CHANNEL,
            DpmrCodes.HEADER,
            DpmrCodes.CCH,
            DpmrCodes.END_RESTART,
            DpmrCodes.END_CONTINUOUS,
            DpmrCodes.TYPE_2,
            DpmrCodes.SYSCAST,
            NxdnCodes.SACCH,
            NxdnCodes.FACCH1,
            NxdnCodes.UDCH,
            NxdnCodes.CAC,
            NxdnCodes.LONG_CAC,
            NxdnCodes.SHORT_CAC,
            NxdnCodes.SCCH)
        .forEach(chain -> codes.put(chain.name(), chain));
    return codes.buildOrThrow();
  }
}
