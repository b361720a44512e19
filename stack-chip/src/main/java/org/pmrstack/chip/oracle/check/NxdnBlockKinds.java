package org.pmrstack.chip.oracle.check;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.pmrstack.chip.oracle.expect.Coding;
import org.pmrstack.chip.oracle.expect.Part;
import org.pmrstack.chip.oracle.expect.Speech;
import org.pmrstack.l2.fec.Code;
import org.pmrstack.l2.fec.CodingChain;
import org.pmrstack.l2.fec.ConvolutionalCode;
import org.pmrstack.l2.fec.Interleaver;
import org.pmrstack.l2.fec.Puncturer;
import org.pmrstack.l2.nxdn.Framing;
import org.pmrstack.l2.nxdn.Half;
import org.pmrstack.l2.nxdn.NxdnCodes;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.phy.Bits;

/** The blocks of NXDN's frames, step by step (TS 1-A clause 4.5). */
final class NxdnBlockKinds {
  private static final int BODY = Framing.BODY_START;
  private static final int HALVES = Framing.HALVES_START;

  static final BlockKind SACCH =
      kind("sacch", BODY, NxdnCodes.SACCH, 6, 12, Puncturer.dropping(12, 5, 11));
  static final BlockKind UDCH =
      kind("udch", BODY, NxdnCodes.UDCH, 15, 12, Puncturer.dropping(14, 3, 11));
  static final BlockKind CAC =
      kind("cac", BODY, NxdnCodes.CAC, 16, 12, Puncturer.dropping(14, 3, 11));

  /** One for each half of a frame. */
  static final List<BlockKind> FACCH1 =
      IntStream.of(HALVES, HALVES + Half.BITS)
          .mapToObj(
              from -> kind("facch1", from, NxdnCodes.FACCH1, 12, 16, Puncturer.dropping(4, 1)))
          .toList();

  /** Two for each half. */
  static final List<Part> SPEECH =
      Speech.of(VoiceFrame.SILENCE, 4, true).parts(Part.span(HALVES, Framing.FRAME_BITS));

  private NxdnBlockKinds() {}

  private static BlockKind kind(
      String name, int from, CodingChain chain, int crcBits, int columns, Puncturer puncturer) {
    int info = chain.dataBits();
    int length = chain.codedBits();
    Interleaver order = Interleaver.writeRowsReadColumns(length / columns, columns);
    Code code =
        CodingChain.named(name, info + crcBits)
            .then(ConvolutionalCode.zeroTailed("1+D3+D4", "1+D+D2+D4"))
            .then(puncturer)
            .then(order)
            .build(length);
    Part part =
        Part.known(
            name,
            Part.span(from, from + length),
            Coding.of("convolutional code", code, order),
            Bits.zeros(info + crcBits),
            bits -> Map.of(name, bits.slice(0, info)),
            Part.Check.unmasked("crc_" + crcBits, info, crcBits));
    // Puncturing leaves at least 4 of the code's free distance of 7.
    return new BlockKind(part, 4, chain);
  }
}
