package org.pmrstack.l2.fec;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/**
 * A channel's coding, declared once as a list of stages. The declaration gives the encoder, both
 * decoders and a trace.
 *
 * <pre>{@code
 * CodingChain.named("sacch", 26)
 *     .then(Crc.width(6).polynomial(0x27).initial(0x3F))
 *     .then(ConvolutionalCode.zeroTailed("1+D3+D4", "1+D+D2+D4"))
 *     .then(Puncturer.repeating("111110"))
 *     .then(Interleaver.writeRowsReadColumns(5, 12))
 *     .build(60);
 * }</pre>
 *
 * <p>Soft input reaches the last code in the chain. Codes before it get its hard decisions.
 */
public final class CodingChain implements Code {
  private static final int MAX_LIST_SIZE = 1024;

  private final String name;
  private final int dataBits;
  private final List<SizedStage> steps;

  /** The steps before the inner code. */
  private final List<SizedStage> outer;

  private final Code inner;

  /** All the steps after the inner code. */
  private final BitMapping channel;

  private final int listSize;

  private CodingChain(String name, int dataBits, List<SizedStage> steps, int listSize) {
    this.listSize = listSize;
    this.name = name;
    this.dataBits = dataBits;
    this.steps = steps;
    int end = steps.size();
    while (end > 0 && steps.get(end - 1) instanceof BitMapping) {
      end--;
    }
    if (end > 0 && steps.get(end - 1) instanceof SizedStage.Coding coding) {
      inner = coding.code();
      outer = steps.subList(0, end - 1);
    } else {
      inner = Uncoded.of(end == 0 ? dataBits : steps.get(end - 1).outputBits());
      outer = steps.subList(0, end);
    }
    BitMapping folded = BitMapping.identity(inner.codedBits());
    for (SizedStage step : steps.subList(end, steps.size())) {
      folded = folded.then((BitMapping) step);
    }
    channel = folded;
  }

  /**
   * What a chain made of one block.
   *
   * @param data the information bits; only a best guess unless {@link #ok()}
   * @param payload the information bits with the check bits that were received after them
   * @param errors a 1 for each received bit, in the order sent, whose hard decision was changed
   * @param fecOk whether every code reached a codeword that it stands by
   * @param crcOk whether every CRC or checksum passed; true if there is none
   * @param candidates how many codewords were put to the CRC: 1 unless list decoding went further
   */
  public record Result(
      Bits data, Bits payload, Bits errors, boolean fecOk, boolean crcOk, int candidates) {
    /** Whether both the FEC and the CRC passed. */
    public boolean ok() {
      return fecOk && crcOk;
    }

    /** The result in the form that every code gives. */
    public Decoded decoded() {
      return new Decoded(data, errors, ok());
    }
  }

  /** A block as it left the stage with this name. */
  public record Traced(String stage, Bits bits) {}

  /** Starts a chain that takes so many information bits. */
  public static Builder named(String name, int dataBits) {
    checkArgument(dataBits > 0, "%s cannot have %s data bits", name, dataBits);
    return new Builder(name, dataBits, List.of());
  }

  /**
   * This chain with CRC-aided list decoding: when the likeliest codeword fails the CRC, the next
   * likeliest are tried, up to {@code size} in all. Noise passes that many times as often: see
   * {@link #falseAcceptRate()}.
   *
   * @param size 1 to 1024
   * @throws IllegalArgumentException without a check, or a convolutional or trellis code
   */
  public CodingChain withListSize(int size) {
    requireList(size);
    checkArgument(checkBits() > 0, "%s has no CRC to choose from a list", name);
    return new CodingChain(name, dataBits, steps, size);
  }

  /** About how often random input passes the checks: the list size over 2^(check bits). */
  public double falseAcceptRate() {
    return Math.min(1, Math.scalb((double) listSize, -checkBits()));
  }

  /**
   * The chain from its last code on, which is all that soft input reaches. What the stages before
   * that code add, such as a CRC, is data to it. A chain with no such stage is its own inner chain.
   */
  public CodingChain innerChain() {
    Code code = inner instanceof WordByWord each ? each.code() : inner;
    Code innermost = code instanceof CodingChain nested ? nested.innerChain() : code;
    if (outer.isEmpty() && innermost.equals(code)) {
      return this;
    }
    int words = inner.codedBits() / code.codedBits();
    return named(name, words * innermost.dataBits())
        .then(innermost)
        .with(channel)
        .build(codedBits());
  }

  public String name() {
    return name;
  }

  @Override
  public int dataBits() {
    return dataBits;
  }

  @Override
  public int codedBits() {
    return channel.outputBits();
  }

  @Override
  public Bits encode(Bits data) {
    Blocks.requireLength(this, dataBits, data.length());
    return encodeFrom(0, data);
  }

  /** The block after each stage of encoding, in order. The last is the codeword. */
  public List<Traced> trace(Bits data) {
    Blocks.requireLength(this, dataBits, data.length());
    List<Traced> trace = new ArrayList<>();
    Bits block = data;
    for (SizedStage step : steps) {
      block = step.encode(block);
      trace.add(new Traced(step.name(), block));
    }
    return List.copyOf(trace);
  }

  @Override
  public Decoded decode(Bits received) {
    return decodeInDetail(received).decoded();
  }

  @Override
  public Decoded decode(SoftBits received) {
    return decodeInDetail(received).decoded();
  }

  /** Decodes hard decisions, telling the FEC's verdict from the CRC's. */
  public Result decodeInDetail(Bits received) {
    Blocks.requireLength(this, codedBits(), received.length());
    if (!channel.isOneToOne() || inner instanceof ShiftRegisterCode) {
      return decodeInDetail(SoftBits.of(received));
    }
    return unwrap(inner.decode(channel.undo(received)), channel::carry, 1);
  }

  /** Decodes log-likelihood ratios, telling the FEC's verdict from the CRC's. */
  public Result decodeInDetail(SoftBits received) {
    Blocks.requireLength(this, codedBits(), received.length());
    float[] llrs = channel.undo(received);
    UnaryOperator<Bits> asSent = errors -> channel.errors(errors, received);
    if (!(inner instanceof ShiftRegisterCode code)) {
      return unwrap(inner.decode(SoftBits.of(llrs)), asSent, 1);
    }
    Decoded first = code.decode(llrs);
    Result likeliest = unwrap(first, asSent, 1);
    if (likeliest.ok() || listSize == 1) {
      return likeliest;
    }
    int tried = 1;
    for (Decoded word : code.list(llrs, listSize)) {
      // Among equally likely words, the list need not start with the one already tried.
      if (tried < listSize && !word.data().equals(first.data())) {
        Result result = unwrap(word, asSent, ++tried);
        if (result.ok()) {
          return result;
        }
      }
    }
    return new Result(
        likeliest.data,
        likeliest.payload,
        likeliest.errors,
        likeliest.fecOk,
        likeliest.crcOk,
        tried);
  }

  /**
   * The likeliest codewords, best first, for a caller whose CRC lies outside the chain. Each one
   * tried is one more chance for noise to pass.
   *
   * @param count 1 to 1024
   * @throws IllegalArgumentException without a convolutional or trellis code
   */
  public List<Result> candidates(SoftBits received, int count) {
    Blocks.requireLength(this, codedBits(), received.length());
    List<Result> results = new ArrayList<>();
    for (Decoded word : requireList(count).list(channel.undo(received), count)) {
      results.add(unwrap(word, errors -> channel.errors(errors, received), results.size() + 1));
    }
    return List.copyOf(results);
  }

  @Override
  public String toString() {
    return name;
  }

  private ShiftRegisterCode requireList(int size) {
    checkArgument(size > 0 && size <= MAX_LIST_SIZE, "a list holds 1 to 1024 words, not %s", size);
    checkArgument(inner instanceof ShiftRegisterCode, "%s has no code that can make a list", name);
    return (ShiftRegisterCode) inner;
  }

  private int checkBits() {
    int bits = 0;
    for (SizedStage step : outer) {
      bits += step instanceof SizedStage.Checking checking ? checking.check().bits() : 0;
    }
    return bits;
  }

  private Bits encodeFrom(int step, Bits input) {
    Bits block = input;
    for (int i = step; i < outer.size(); i++) {
      block = outer.get(i).encode(block);
    }
    return channel.encode(inner.encode(block));
  }

  /** Undoes the outer steps, given the inner code's result and the way to place its errors. */
  private Result unwrap(Decoded decoded, UnaryOperator<Bits> asSent, int candidates) {
    Bits block = decoded.data();
    Bits errors = asSent.apply(decoded.errors());
    Bits payload = null;
    boolean fecOk = decoded.ok();
    boolean crcOk = true;
    for (int i = outer.size() - 1; i >= 0; i--) {
      SizedStage step = outer.get(i);
      if (step instanceof SizedStage.Checking checking) {
        payload = block;
        crcOk &= checking.check().verify(block);
        block = block.slice(0, block.length() - checking.check().bits());
      } else if (step instanceof SizedStage.Coding coding) {
        Decoded word = coding.code().decode(block);
        if (word.ok() && word.corrected() > 0) {
          errors = errors.xor(encodeFrom(i + 1, block)).xor(encodeFrom(i, word.data()));
        }
        block = word.data();
        fecOk &= word.ok();
      } else {
        block = ((BitMapping) step).undo(block);
      }
    }
    return new Result(block, payload == null ? block : payload, errors, fecOk, crcOk, candidates);
  }

  /** A chain so far. It is immutable, so several chains can share their first stages. */
  public static final class Builder {
    private final String name;
    private final int dataBits;
    private final List<SizedStage> steps;

    private Builder(String name, int dataBits, List<SizedStage> steps) {
      this.name = name;
      this.dataBits = dataBits;
      this.steps = steps;
    }

    /** Adds a stage. */
    public Builder then(Stage stage) {
      return with(stage.bind(length()));
    }

    /** Adds a code, which is applied word by word if the block holds several of its words. */
    public Builder then(Code code) {
      int words = length() / code.dataBits();
      checkArgument(
          words * code.dataBits() == length(),
          "%s: %s bits are not whole words of %s",
          name,
          length(),
          code);
      if (words == 1 && code instanceof CodingChain chain && chain.checkBits() == 0) {
        // A nested chain's stages are copied in, so that list decoding can reach its inner code.
        Builder longer = this;
        for (SizedStage step : chain.steps) {
          longer = longer.with(step);
        }
        return longer;
      }
      return with(
          new SizedStage.Coding(code.toString(), words == 1 ? code : new WordByWord(code, words)));
    }

    /** Ends the chain, checking that its stages come to so many bits. */
    public CodingChain build(int codedBits) {
      checkArgument(
          length() == codedBits, "%s comes to %s bits, not %s", name, length(), codedBits);
      return new CodingChain(name, dataBits, steps, 1);
    }

    private int length() {
      return steps.isEmpty() ? dataBits : steps.get(steps.size() - 1).outputBits();
    }

    private Builder with(SizedStage step) {
      List<SizedStage> longer = new ArrayList<>(steps);
      longer.add(step);
      return new Builder(name, dataBits, List.copyOf(longer));
    }
  }
}
