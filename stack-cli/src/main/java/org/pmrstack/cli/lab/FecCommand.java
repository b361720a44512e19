package org.pmrstack.cli.lab;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pmrstack.cli.common.Failure;
import org.pmrstack.cli.common.Terminal;
import org.pmrstack.l2.fec.Code;
import org.pmrstack.l2.fec.CodingChain;
import org.pmrstack.l2.fec.Decoded;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;
import org.pmrstack.sim.Codes;
import org.pmrstack.sim.Decoder;
import org.pmrstack.sim.LinearCode;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** pmr fec. */
@Command(
    name = "fec",
    description = "Runs the codes on lines of text: one block a line, first bit first.",
    synopsisSubcommandLabel = "COMMAND",
    footerHeading = "%nExamples:%n",
    footer = {
      "  echo 1011 | pmr fec encode hamming-7-4",
      "  echo '-2 1.5 -3 -2 2 -0.1 4' | pmr fec decode hamming-7-4 --soft",
      "  pmr fec vectors dmr.bptc196 --count 100 --errors 4 --hex"
    })
public final class FecCommand {
  private static final String EXAMPLE = "%nExample:%n  ";

  private final Terminal terminal;

  /** A mixin: the code, and how its blocks are written. */
  static final class Blocks {
    @SuppressWarnings("NullAway.Init")
    @Parameters(paramLabel = "CODE", description = CodeName.HELP)
    String name;

    @Option(names = "--hex", description = "Hex digits, padded on the right, in place of 0 and 1.")
    boolean hex;

    private final Terminal terminal;

    Blocks(Terminal terminal) {
      this.terminal = terminal;
    }

    /** Reads the code, so is called once. */
    Code code() {
      return CodeName.of(name, terminal::note).code();
    }

    String text(Bits bits) {
      return hex ? bits.toHex() : bits.toBinary();
    }

    LinearCode linear() {
      return LinearCode.of(code())
          .orElseThrow(() -> new Failure(name + " is not linear: it has no matrices"));
    }
  }

  FecCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Command(
      description = "Lists the codes, with their data bits and coded bits.",
      footer = EXAMPLE + "pmr fec list")
  void list() {
    Codes.all()
        .forEach(
            (name, code) ->
                terminal.println(
                    String.format(
                        Locale.ROOT, "%-22s%5d%5d", name, code.dataBits(), code.codedBits())));
  }

  @Command(
      description = "Encodes each line of stdin.",
      footer = EXAMPLE + "echo 1011 | pmr fec encode hamming-7-4")
  void encode(@Mixin Blocks blocks) throws IOException {
    Code code = blocks.code();
    BlockLines.readBits(
        terminal.in(),
        code.dataBits(),
        blocks.hex,
        data -> terminal.println(blocks.text(code.encode(data))));
  }

  @Command(
      description = "Decodes each line of stdin to: data, ok or bad, bits corrected.",
      footer = EXAMPLE + "echo 1011010 | pmr fec decode hamming-7-4")
  void decode(
      @Mixin Blocks blocks,
      @Option(names = "--soft", description = "Read log-likelihood ratios, positive for a 0.")
          boolean soft,
      @Option(names = "--decoder", paramLabel = "D", description = Decoders.OURS + ".")
          @Nullable String name)
      throws IOException {
    Code code = blocks.code();
    Decoder decoder =
        Decoders.ours(name != null ? name : soft ? "soft" : "hard", code)
            .orElseThrow(() -> new Failure("--decoder is " + Decoders.OURS));
    Consumer<SoftBits> answer = llrs -> print(blocks, decoder.decode(code, llrs));
    if (soft) {
      BlockLines.readSoft(terminal.in(), code.codedBits(), answer);
    } else {
      BlockLines.readBits(
          terminal.in(), code.codedBits(), blocks.hex, bits -> answer.accept(SoftBits.of(bits)));
    }
  }

  @Command(
      description = "Shows each line of stdin after every stage of encoding.",
      footer = EXAMPLE + "echo 0123456789abcdef0123 | pmr fec trace nxdn.facch1 --hex")
  void trace(@Mixin Blocks blocks) throws IOException {
    Code code = blocks.code();
    CodingChain chain =
        code instanceof CodingChain own
            ? own
            : CodingChain.named(blocks.name, code.dataBits()).then(code).build(code.codedBits());
    BlockLines.readBits(
        terminal.in(),
        code.dataBits(),
        blocks.hex,
        data -> {
          printStage(blocks, "data", data);
          chain.trace(data).forEach(stage -> printStage(blocks, stage.stage(), stage.bits()));
        });
  }

  @Command(
      description = "Prints the generator matrix, without any mask or scrambling.",
      footer = EXAMPLE + "pmr fec matrix golay-24-12 --parity-check")
  void matrix(
      @Mixin Blocks blocks,
      @Option(names = "--parity-check", description = "Print a parity-check matrix instead.")
          boolean parityCheck) {
    LinearCode linear = blocks.linear();
    List<Bits> rows = parityCheck ? linear.parityCheckMatrix() : linear.generatorMatrix();
    rows.forEach(row -> terminal.println(blocks.text(row)));
  }

  @Command(
      description = "Prints how many codewords there are of each weight.",
      footer = EXAMPLE + "pmr fec weights golay-24-12")
  void weights(@Mixin Blocks blocks) {
    LinearCode.Weights weights = blocks.linear().weights();
    if (!weights.exact()) {
      terminal.note("too many codewords to count: these are the lightest that a search found");
    }
    weights.counts().forEach((weight, count) -> terminal.println(weight + " " + count));
  }

  @Command(
      description = "Writes vectors for a test bench: data, codeword, codeword with errors.",
      footer = EXAMPLE + "pmr fec vectors dmr.bptc196 --count 100 --verilog --ebn0 3")
  void vectors(@Mixin Blocks blocks, @Mixin VectorOptions rows) {
    Failure.require(!(blocks.hex && rows.verilog), "give --hex or --verilog, not both");
    rows.write(blocks.code(), blocks::text, terminal::println);
  }

  private void print(Blocks blocks, Decoded decoded) {
    terminal.println(
        blocks.text(decoded.data()) + (decoded.ok() ? " ok " : " bad ") + decoded.corrected());
  }

  private void printStage(Blocks blocks, String stage, Bits bits) {
    terminal.println(
        String.format(Locale.ROOT, "%-20s %4d %s", stage, bits.length(), blocks.text(bits)));
  }
}
