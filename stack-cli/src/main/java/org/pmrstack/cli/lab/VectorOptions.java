package org.pmrstack.cli.lab;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.pmrstack.cli.common.Failure;
import org.pmrstack.l2.fec.Code;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;
import org.pmrstack.sim.Channel;
import picocli.CommandLine.Option;

/** A mixin: the rows that pmr fec vectors writes for a test bench. */
final class VectorOptions {
  @Option(names = "--count", paramLabel = "N", description = "Rows (16).")
  int count = 16;

  @Option(names = "--errors", paramLabel = "N", description = "Wrong bits in each row (0).")
  int errors;

  @Option(names = "--seed", paramLabel = "N", description = "Seed (1).")
  long seed = 1;

  @Option(names = "--verilog", description = "Hex padded on the left, as readmemh loads it.")
  boolean verilog;

  @Option(
      names = "--ebn0",
      paramLabel = "DB",
      description =
          "With --verilog: soft inputs from BPSK in noise, then what we decode from them.")
  @Nullable Double ebn0Db;

  @Option(names = "--soft-bits", paramLabel = "N", description = "The width of each, 2 to 16 (4).")
  @Nullable Integer softBits;

  /** Writes the rows, with blocks in the given form unless they are for Verilog. */
  void write(Code code, Function<Bits, String> form, Consumer<String> lines) {
    check(code);
    if (verilog) {
      lines.accept(heading(code));
    }
    Function<Bits, String> text = verilog ? VectorOptions::number : form;
    Random random = new Random(seed);
    byte[] octets = new byte[(code.dataBits() + 7) / 8];
    for (int row = 0; row < count; row++) {
      random.nextBytes(octets);
      Bits data = Bits.fromBytes(octets).slice(0, code.dataBits());
      Bits word = code.encode(data);
      String received =
          ebn0Db == null
              ? text.apply(
                  word.flip(random.ints(0, word.length()).distinct().limit(errors).toArray()))
              : softAndDecoded(code, word, ebn0Db, random);
      lines.accept(text.apply(data) + " " + text.apply(word) + " " + received);
    }
  }

  private void check(Code code) {
    Failure.require(count >= 0, "--count cannot be negative");
    Failure.require(
        errors >= 0 && errors <= code.codedBits(), "--errors is 0 to " + code.codedBits());
    Failure.require(softBits == null || ebn0Db != null, "--soft-bits needs --ebn0");
    Failure.require(width() >= 2 && width() <= 16, "--soft-bits is 2 to 16");
    if (ebn0Db != null) {
      Failure.require(verilog && errors == 0, "--ebn0 goes with --verilog, and without --errors");
      Failure.require(Math.abs(ebn0Db) <= 60, "--ebn0 is -60 to 60 dB");
    }
  }

  private String heading(Code code) {
    String rest =
        ebn0Db == null
            ? "received[" + code.codedBits() + "]"
            : String.format(
                Locale.ROOT,
                "soft[%d x %d, signed, +%d for a clean 0] decoded[%d]",
                code.codedBits(),
                width(),
                cleanLevel(),
                code.dataBits());
    return String.format(
        Locale.ROOT,
        "// data[%d] codeword[%d] %s; the first sent is the most significant",
        code.dataBits(),
        code.codedBits(),
        rest);
  }

  private String softAndDecoded(Code code, Bits word, double db, Random random) {
    double esn0 = Math.pow(10, db / 10) * code.dataBits() / code.codedBits();
    float[] llrs = Channel.bpsk().transmit(List.of(word), esn0, random).get(0).toArray();
    double step = 4 * esn0 / cleanLevel();
    int most = 2 * cleanLevel() - 1;
    Bits.Builder levels = Bits.builder(width() * llrs.length);
    for (int i = 0; i < llrs.length; i++) {
      long level = Math.max(-most, Math.min(most, Math.round(llrs[i] / step)));
      levels.append(level, width());
      llrs[i] = (float) (level * step);
    }
    return number(levels.build()) + " " + number(code.decode(SoftBits.of(llrs)).data());
  }

  private int width() {
    return Objects.requireNonNullElse(softBits, 4);
  }

  /** A symbol with no noise comes to half of full scale. */
  private int cleanLevel() {
    return 1 << width() - 2;
  }

  private static String number(Bits bits) {
    return Bits.concat(Bits.zeros(Math.floorMod(-bits.length(), 4)), bits).toHex();
  }
}
