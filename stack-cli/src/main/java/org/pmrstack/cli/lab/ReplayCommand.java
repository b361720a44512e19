package org.pmrstack.cli.lab;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.pmrstack.cli.common.Failure;
import org.pmrstack.cli.common.Terminal;
import org.pmrstack.io.internal.FileGuard;
import org.pmrstack.phy.SoftBits;
import org.pmrstack.sim.Codes;
import org.pmrstack.sim.code.CodeFile;
import org.pmrstack.sim.report.ColumnTable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** pmr sim replay. */
@Command(
    name = "replay",
    description = "Compares decoders on the blocks of a real recording.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footerHeading = "%nExample:%n",
    footer = {
      "  pmr decode weak.wav --json --frames --soft > soft.jsonl",
      "  pmr sim replay nxdn.sacch soft.jsonl --decoder hard,soft,list-4"
    })
@SuppressWarnings("NullAway.Init")
final class ReplayCommand implements Callable<Integer> {
  @Parameters(index = "0", paramLabel = "CODE", description = CodeName.HELP)
  String code;

  @Parameters(
      index = "1",
      paramLabel = "FILE",
      description = "What pmr decode --json --frames --soft printed, or - for stdin.")
  String file;

  @Option(
      names = "--decoder",
      paramLabel = "D",
      split = ",",
      description = "Any of " + Decoders.OURS + ", or your classes. By default hard,soft.")
  List<String> names = List.of();

  @Option(names = "--decoder-path", paramLabel = "PATH", description = Decoders.PATH_HELP)
  List<Path> decoderPath = List.of();

  @Option(names = "--decoder-command", paramLabel = "COMMAND", description = Decoders.COMMAND_HELP)
  List<String> commands = List.of();

  @Option(names = "--blocks", description = "Only print each block's ratios, one block a line.")
  boolean blocks;

  @Mixin RowFormat format;

  private final Terminal terminal;

  ReplayCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    format.check();
    CodeName named = CodeName.of(code, terminal::note);
    String onAir =
        Codes.all().containsKey(named.name())
            ? named.name()
            : CodeFile.twin(named.code(), Codes.all())
                .orElseThrow(() -> new Failure("no system sends the codewords of " + code));
    if (blocks) {
      read(onAir, block -> terminal.println(BlockLines.text(block)));
      return 0;
    }
    try (Decoders decoders = new Decoders(named, terminal)) {
      List<Decoders.Choice> chosen = new ArrayList<>();
      for (String name : names.isEmpty() ? List.of("hard", "soft") : names) {
        chosen.add(decoders.named(name, decoderPath));
      }
      for (String command : commands) {
        chosen.add(decoders.command(command));
      }
      DecoderContest contest = new DecoderContest(named.code(), chosen);
      read(onAir, contest::add);
      ColumnTable table = contest.finish();
      decoders.finish();
      format.lines(table, table.columns(), Map.of("code", named.name())).forEach(terminal::println);
    }
    return 0;
  }

  private void read(String onAir, Consumer<SoftBits> found) {
    boolean piped = file.equals("-");
    try (InputStream in = piped ? terminal.in() : Files.newInputStream(Path.of(file))) {
      if (!piped) {
        FileGuard.reading(Path.of(file));
      }
      RecordedBlocks.read(in, onAir, found);
    } catch (IOException e) {
      throw Failure.of(piped ? "stdin" : file, e);
    }
  }
}
