package org.pmrstack.sim;

import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l2.fec.Code;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/**
 * Digests of what a code, a channel and a decoder make of fixed trial blocks. Names can stay the
 * same while the things change; these do not. Results files hold them, so the trials must not
 * change.
 */
record Fingerprints(String code, String channel, String decoder) {
  private static final int CODE_TRIALS = 64;
  private static final int DECODER_TRIAL_BITS = 1 << 13;

  /** What differs, if both are known. */
  static Optional<String> difference(@Nullable Fingerprints one, @Nullable Fingerprints other) {
    if (one == null || other == null || one.equals(other)) {
      return Optional.empty();
    }
    return Optional.of(
        !one.code.equals(other.code)
            ? "code"
            : one.channel.equals(other.channel) ? "decoder" : "channel");
  }

  static String ofCode(Code code) {
    RandomGenerator random = Noise.seeded(1);
    return digest(
        Stream.generate(() -> code.encode(Noise.bits(code.dataBits(), random)).toHex())
            .limit(CODE_TRIALS)
            .toList());
  }

  /** The ratios count only by sign and mean size, as their last digits vary among processors. */
  static String ofChannel(Channel channel, int blockBits, double esn0Db) {
    RandomGenerator random = Noise.seeded(2);
    List<String> seen = new ArrayList<>();
    double size = 0;
    while (seen.size() * blockBits < 2048) {
      List<Bits> sent =
          Stream.generate(() -> Noise.bits(blockBits, random))
              .limit(channel.blocksPerBatch())
              .toList();
      for (SoftBits block : channel.transmit(sent, Math.pow(10, esn0Db / 10), random)) {
        seen.add(block.hard().toHex());
        for (float llr : block.toArray()) {
          size += Math.abs(llr);
        }
      }
    }
    seen.add(String.format(Locale.ROOT, "%.2e", size));
    return digest(seen);
  }

  /** The trials span the noise levels at which decoders fail, as that is where they differ. */
  static String ofDecoder(Decoder decoder, Code code) {
    RandomGenerator random = Noise.seeded(3);
    List<SoftBits> blocks = new ArrayList<>();
    for (int i = 0; i < Math.max(16, Math.min(256, DECODER_TRIAL_BITS / code.codedBits())); i++) {
      double esn0 = StrictMath.pow(10, (i % 8 - 2) / 10.0) * code.dataBits() / code.codedBits();
      blocks.add(Antipodal.receive(code.encode(Noise.bits(code.dataBits(), random)), esn0, random));
    }
    String first = answers(decoder, code, blocks);
    // A decoder that draws random numbers has no fixed answers to be known by.
    return first.equals(answers(decoder, code, blocks)) ? first : "random";
  }

  static String digest(List<String> parts) {
    Hasher hasher = Hashing.sha256().newHasher();
    parts.forEach(part -> hasher.putUnencodedChars(part).putChar('\n'));
    return hasher.hash().toString().substring(0, 16);
  }

  private static String answers(Decoder decoder, Code code, List<SoftBits> blocks) {
    return digest(
        decoder.decodeBatch(code, blocks).stream().map(d -> d.data().toHex() + d.ok()).toList());
  }
}
