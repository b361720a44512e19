package org.pmrstack.l3.nxdn;

import static java.util.Objects.requireNonNull;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.pmrstack.l2.Received;
import org.pmrstack.l2.nxdn.Framing;
import org.pmrstack.l2.nxdn.Half;
import org.pmrstack.l2.voice.VoiceCoding;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.phy.SoftBits;

/**
 * Finds the format that best explains one frame. Three of the LICH's bits have no parity and some
 * of its values belong to two dialects, so the coded parts have their say too. Each part is decoded
 * at most once, however many formats share it.
 */
final class FrameReader {
  /** A format is tried only if its LICH fits within so many bits as well as the best one does. */
  private static final double LICH_MARGIN_BITS = 26;

  /** The most that one part counts against a format, since interference can ruin any part. */
  private static final double RUINED_BITS = -6;

  /** A part with this much evidence is surely of the kind that it was read as. */
  private static final double CLEAR_BITS = 10;

  private final SoftBits plain;
  private final Map<CodedField, CodedBlock> blocks = new EnumMap<>(CodedField.class);
  private final Map<Integer, List<Received<VoiceFrame>>> voice = new HashMap<>();
  private boolean halvesCombined;

  /**
   * A format and the evidence for it.
   *
   * @param clear whether every part of the frame bears it out
   */
  record Fit(ReceivedNxdn frame, double lichBits, double bodyBits, boolean clear) {}

  /** Takes bits whose whitening has been undone. */
  FrameReader(SoftBits plain) {
    this.plain = plain;
  }

  /** The evidence for each format's LICH. */
  double[] lichBits(List<FrameFormat> formats) {
    SoftBits lich = plain.slice(Framing.SYNC.length(), Framing.BODY_START);
    double[] evidence = new double[formats.size()];
    Arrays.setAll(evidence, i -> lich.evidenceBits(formats.get(i).word()));
    return evidence;
  }

  /** Tries the formats in the order of their LICH's fit, until one is clear or none is near. */
  Fit best(List<FrameFormat> formats, DialectVote vote) {
    double[] lichBits = lichBits(formats);
    double[] untried = new double[lichBits.length];
    Arrays.setAll(untried, i -> lichBits[i] + vote.bitsFor(formats.get(i).dialect()));
    double floor = Doubles.max(untried) - LICH_MARGIN_BITS;
    Fit best = null;
    double bestBits = Double.NEGATIVE_INFINITY;
    for (double top; (top = Doubles.max(untried)) >= floor && (best == null || !best.clear); ) {
      int next = Doubles.indexOf(untried, top);
      untried[next] = Double.NEGATIVE_INFINITY;
      Fit fit = fit(formats.get(next), lichBits[next]);
      if (top + fit.bodyBits > bestBits) {
        best = fit;
        bestBits = top + fit.bodyBits;
      }
    }
    return requireNonNull(best);
  }

  private Fit fit(FrameFormat format, double lichBits) {
    if (format.mayRepeatHalf()) {
      combineHalves();
    }
    double bodyBits = 0;
    double weakestBits = Double.POSITIVE_INFINITY;
    List<CodedBlock> coded = new ArrayList<>();
    for (CodedField place : format.places()) {
      CodedBlock block = block(place);
      coded.add(block);
      // A codeword whose CRC fails speaks for nothing: a run of zeros is one.
      double bits = block.ok() ? block.ownEvidenceBits() : Math.min(0, block.evidenceBits());
      bodyBits += Math.max(RUINED_BITS, bits);
      weakestBits = Math.min(weakestBits, bits);
    }
    List<Received<VoiceFrame>> speech = new ArrayList<>();
    for (int half : format.voiceHalves()) {
      List<Received<VoiceFrame>> pair = voice.computeIfAbsent(half, this::decodeVoice);
      speech.addAll(pair);
      double bits = pair.get(0).evidenceBits() + pair.get(1).evidenceBits();
      bodyBits += Math.max(RUINED_BITS, bits);
      weakestBits = Math.min(weakestBits, bits);
    }
    boolean clear = weakestBits >= CLEAR_BITS && !format.leavesUnchecked();
    return new Fit(new ReceivedNxdn(format, coded, speech, plain), lichBits, bodyBits, clear);
  }

  private CodedBlock block(CodedField place) {
    return blocks.computeIfAbsent(place, where -> CodedBlock.decode(where, where.in(plain)));
  }

  private void combineHalves() {
    CodedBlock first = block(CodedField.FIRST_FACCH1);
    CodedBlock second = block(CodedField.SECOND_FACCH1);
    if (!halvesCombined && !(first.sure() && second.sure())) {
      first
          .helpedBy(second)
          .ifPresent(
              both -> {
                blocks.put(CodedField.FIRST_FACCH1, both);
                blocks.put(CodedField.SECOND_FACCH1, second.as(both));
              });
    }
    halvesCombined = true;
  }

  private List<Received<VoiceFrame>> decodeVoice(int half) {
    int from = Framing.HALVES_START + half * Half.BITS;
    int middle = from + VoiceCoding.CODED_BITS;
    return List.of(
        VoiceCoding.decode(plain.slice(from, middle)),
        VoiceCoding.decode(plain.slice(middle, from + Half.BITS)));
  }
}
