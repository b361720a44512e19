package org.pmrstack.l3.nxdn;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.pmrstack.l2.Received;
import org.pmrstack.l2.nxdn.Framing;
import org.pmrstack.l2.nxdn.Half;
import org.pmrstack.l2.voice.VoiceCoding;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.phy.Bits;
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

  private static final Bits ZERO = Bits.zeros(1);
  private static final Bits ONE = Bits.of(1, 1);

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
    // Evidence adds up bit by bit, so a few sums for each nibble serve some hundred formats.
    double[] byNibble = new double[4 * 16];
    for (int bit = 0; bit < 16; bit++) {
      SoftBits one = plain.slice(Framing.SYNC.length() + bit, Framing.SYNC.length() + bit + 1);
      double[] byValue = {one.evidenceBits(ZERO), one.evidenceBits(ONE)};
      for (int nibble = 0; nibble < 16; nibble++) {
        byNibble[bit / 4 * 16 + nibble] += byValue[nibble >> 3 - bit % 4 & 1];
      }
    }
    double[] evidence = new double[formats.size()];
    for (int i = 0; i < evidence.length; i++) {
      int word = formats.get(i).word().getInt(0, 16);
      for (int place = 0; place < 4; place++) {
        evidence[i] += byNibble[16 * place + (word >> 12 - 4 * place & 15)];
      }
    }
    return evidence;
  }

  /** Tries the formats in the order of their LICH's fit, until one is clear or none is near. */
  Fit best(List<FrameFormat> formats, DialectVote vote) {
    double[] lichBits = lichBits(formats);
    double[] untried = new double[lichBits.length];
    for (int i = 0; i < untried.length; i++) {
      untried[i] = lichBits[i] + vote.bitsFor(formats.get(i).dialect());
    }
    double floor = untried[highest(untried)] - LICH_MARGIN_BITS;
    Fit best = null;
    double bestBits = Double.NEGATIVE_INFINITY;
    for (int next = highest(untried); untried[next] >= floor; next = highest(untried)) {
      double top = untried[next];
      untried[next] = Double.NEGATIVE_INFINITY;
      Fit fit = fit(formats.get(next), lichBits[next]);
      if (top + fit.bodyBits > bestBits) {
        best = fit;
        bestBits = top + fit.bodyBits;
        if (fit.clear) {
          break;
        }
      }
    }
    return requireNonNull(best);
  }

  private static int highest(double[] values) {
    int best = 0;
    for (int i = 1; i < values.length; i++) {
      best = values[i] > values[best] ? i : best;
    }
    return best;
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
