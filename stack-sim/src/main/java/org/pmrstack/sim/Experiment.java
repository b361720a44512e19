package org.pmrstack.sim;

import com.google.common.primitives.Longs;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.pmrstack.l2.fec.Code;
import org.pmrstack.l2.fec.Decoded;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/** A code, a channel and a decoder, to be measured at some noise levels by a {@link Laboratory}. */
public final class Experiment {
  /** Bounds the memory of the blocks that a decoder is given at once. */
  private static final int MAX_BATCH_BITS = 1 << 18;

  private static final int FIRST_BATCH = 32;

  private final Code code;
  private final Channel channel;
  private final Supplier<Decoder> decoders;
  private final Supplier<String> decoderVersion;
  private final Setup setup;

  private Experiment(Builder builder, List<Double> ebn0Db) {
    code = builder.code;
    channel = builder.channel;
    decoders = builder.decoders;
    decoderVersion = builder.decoderVersion;
    setup =
        new Setup(
            builder.name,
            code.dataBits(),
            code.codedBits(),
            channel.description(),
            channel.bitsPerSymbol(),
            builder.decoderName,
            ebn0Db,
            builder.errors,
            builder.maxFrames,
            builder.seed);
  }

  /** Starts with BPSK, the code's soft decoder, 100 errors or a million frames, and seed 1. */
  public static Builder builder(String name, Code code) {
    return new Builder(name, code);
  }

  public Setup setup() {
    return setup;
  }

  Decoder newDecoder() {
    return decoders.get();
  }

  Fingerprints fingerprints(Decoder decoder) {
    double esn0Db = setup.esn0Db(Collections.min(setup.ebn0Db()));
    return new Fingerprints(
        Fingerprints.ofCode(code),
        Fingerprints.ofChannel(channel, code.codedBits(), esn0Db),
        Fingerprints.digest(List.of(Fingerprints.ofDecoder(decoder, code), decoderVersion.get())));
  }

  /** Adds a stream's next frames to its tally, going no further than its share of the quota. */
  Tally extend(Results.Key key, Tally before, long quota, Decoder decoder) {
    double ebn0Db = setup.ebn0Db().get(key.point());
    // Batches grow with the stream, so that at most about half the decoder's work is in vain.
    long wanted =
        Longs.min(
            decoder.preferredBatchSize(),
            MAX_BATCH_BITS / code.codedBits(),
            Math.max(FIRST_BATCH, before.frames()),
            setup.framesLeft(key.stream(), before));
    List<Bits> data = new ArrayList<>();
    List<Bits> sent = new ArrayList<>();
    List<SoftBits> received = new ArrayList<>();
    do {
      int from = data.size();
      RandomGenerator random =
          Noise.seeded(
              setup.seed(), Double.doubleToLongBits(ebn0Db), key.stream(), before.frames() + from);
      for (int i = 0; i < channel.blocksPerBatch(); i++) {
        data.add(Noise.bits(code.dataBits(), random));
        sent.add(code.encode(data.get(from + i)));
      }
      List<Bits> blocks = List.copyOf(sent.subList(from, sent.size()));
      received.addAll(channel.transmit(blocks, Math.pow(10, setup.esn0Db(ebn0Db) / 10), random));
    } while (data.size() < wanted);
    List<Decoded> decoded = decoder.decodeBatch(code, received);
    Tally tally = before;
    for (int i = 0; i < sent.size(); i++) {
      if (i % channel.blocksPerBatch() == 0 && setup.isFinished(key.stream(), tally, quota)) {
        break;
      }
      tally = tally.plus(judge(decoded.get(i), data.get(i), sent.get(i), received.get(i)));
    }
    return tally;
  }

  private Tally judge(Decoded decoded, Bits data, Bits sent, SoftBits received) {
    long wrongBits = decoded.data().distance(data);
    boolean wrong = wrongBits > 0;
    boolean likelier =
        wrong && agreement(received, code.encode(decoded.data())) > agreement(received, sent);
    return new Tally(
        1,
        wrong || !decoded.ok() ? 1 : 0,
        wrong && decoded.ok() ? 1 : 0,
        likelier ? 1 : 0,
        wrongBits,
        wrongBits * wrongBits);
  }

  private static double agreement(SoftBits received, Bits codeword) {
    double sum = 0;
    for (float llr : received.xor(codeword).toArray()) {
      sum += llr;
    }
    return sum;
  }

  /** An experiment's settings. */
  public static final class Builder {
    private final String name;
    private final Code code;
    private Channel channel = Channel.bpsk();
    private String decoderName = "soft";
    private Supplier<Decoder> decoders = () -> Decoder.SOFT;
    private Supplier<String> decoderVersion = () -> "";
    private long errors = 100;
    private long maxFrames = 1_000_000;
    private long seed = 1;

    private Builder(String name, Code code) {
      this.name = name;
      this.code = code;
    }

    public Builder channel(Channel between) {
      channel = between;
      return this;
    }

    /** The decoder to measure. The supplier is asked once for each thread. */
    public Builder decoder(String label, Supplier<Decoder> supplier) {
      decoderName = label;
      decoders = supplier;
      return this;
    }

    /**
     * Text that changes whenever the decoder does, such as a digest of its source. A results file
     * is refused if this or the decoder's answers to some trial blocks, which come first, differ.
     */
    public Builder decoderVersion(Supplier<String> version) {
      decoderVersion = version;
      return this;
    }

    /** A point stops at so many frame errors, or at so many frames. */
    public Builder stopAt(long frameErrors, long frames) {
      errors = frameErrors;
      maxFrames = frames;
      return this;
    }

    public Builder seed(long number) {
      seed = number;
      return this;
    }

    /** The experiment at these values of Eb/N0, with Eb for each information bit. */
    public Experiment at(List<Double> ebn0Db) {
      return new Experiment(this, ebn0Db);
    }
  }
}
