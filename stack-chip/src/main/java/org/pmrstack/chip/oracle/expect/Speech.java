package org.pmrstack.chip.oracle.expect;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.pmrstack.l2.fec.BlockCode;
import org.pmrstack.l2.fec.Interleaver;
import org.pmrstack.l2.voice.VoiceCoding;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.phy.Bits;

/**
 * The voice frames of one burst or payload frame.
 *
 * @param open whether they only stand in for the microphone's, which the log cannot tell
 */
public record Speech(List<VoiceFrame> frames, boolean open) {
  private static final Interleaver ORDER = Interleaver.writeRowsReadColumns(4, 18);

  private static final Coding CODING =
      new Coding(
          bits -> VoiceCoding.decode(bits).value().bits(),
          List.of(
              CodingStep.fec("Golay code", Speech::golay),
              CodingStep.scrambler(Speech::scrambling),
              CodingStep.interleaver(ORDER)));

  /** One frame over and over. */
  public static Speech of(VoiceFrame frame, int count, boolean open) {
    return new Speech(Collections.nCopies(count, frame), open);
  }

  /** The parts, given the places of all their bits. */
  public List<Part> parts(int[] places) {
    List<Part> parts = new ArrayList<>();
    for (int i = 0; i < frames.size(); i++) {
      int from = i * VoiceCoding.CODED_BITS;
      int[] own = Arrays.copyOfRange(places, from, from + VoiceCoding.CODED_BITS);
      Part part = Part.known("speech", own, CODING, frames.get(i).bits(), Part.whole("speech"));
      parts.add(open ? part.as(Part.Role.OPEN) : part);
    }
    return parts;
  }

  private static Bits golay(Bits frame) {
    return Bits.concat(
        BlockCode.GOLAY_24_12.encode(frame.slice(0, 12)),
        BlockCode.GOLAY_23_12.encode(frame.slice(12, 24)),
        frame.slice(24, VoiceFrame.BITS));
  }

  /** The sequence depends on the first twelve bits alone. */
  private static Bits scrambling(Bits coded) {
    Bits seed = coded.slice(0, 12).padTo(VoiceFrame.BITS);
    return ORDER.deinterleave(VoiceCoding.encode(new VoiceFrame(seed))).xor(golay(seed));
  }
}
