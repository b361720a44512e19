package org.pmrstack.cli.lab;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.pmrstack.cli.common.Failure;
import org.pmrstack.cli.common.Terminal;
import org.pmrstack.io.internal.FileGuard;
import org.pmrstack.sim.Channel;
import org.pmrstack.sim.Experiment;
import org.pmrstack.sim.Laboratory;
import org.pmrstack.sim.Modem;
import org.pmrstack.sim.Report;
import org.pmrstack.sim.Results;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** pmr sim. */
@Command(
    name = "sim",
    description = "Measures a code's error rates on a simulated channel.",
    subcommands = {MergeCommand.class, CallsCommand.class, ReplayCommand.class},
    sortOptions = false,
    abbreviateSynopsis = true,
    footerHeading = "%nExamples:%n",
    footer = {
      "  pmr sim dmr.bptc196 --ebn0 1:0.5:4 --plot bptc.png",
      "  pmr sim dmr.csbk --ebn0 10:5:30 --channel 4fsk --doppler-hz 10",
      "  pmr sim golay-24-12 --ebn0 0:1:6 --shard 1/2 --out part1.jsonl"
    })
public final class SimCommand implements Callable<Integer> {
  @Parameters(paramLabel = "CODE", arity = "0..1", description = CodeName.HELP)
  @Nullable String code;

  @Option(
      names = "--ebn0",
      paramLabel = "FROM:STEP:TO",
      converter = Sweep.Converter.class,
      description = "Eb/N0 in dB for each information bit; a list such as 3,4.5 does too.")
  @Nullable Sweep sweep;

  @Option(
      names = "--decoder",
      paramLabel = "D",
      description = Decoders.OURS + ", or your own class. By default soft.")
  @Nullable String decoder;

  @Option(names = "--decoder-path", paramLabel = "PATH", description = Decoders.PATH_HELP)
  List<Path> decoderPath = List.of();

  @Option(names = "--decoder-command", paramLabel = "COMMAND", description = Decoders.COMMAND_HELP)
  @Nullable String decoderCommand;

  @Option(names = "--errors", paramLabel = "N", description = "Stop a point at N bad frames (100).")
  long errors = 100;

  @Option(
      names = "--max-frames",
      paramLabel = "N",
      description = "Or at N frames (1,000,000; with 4fsk, 20,000).")
  @Nullable Long maxFrames;

  @Option(names = "--seed", paramLabel = "N", description = "Picks the data and the noise (1).")
  long seed = 1;

  @Option(names = "--threads", paramLabel = "N", description = "By default one for each core.")
  int threads = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--shard",
      paramLabel = "I/N",
      description = "Do part I of N, from 1, and give its counts for pmr sim merge.")
  @Nullable String shard;

  @Option(
      names = {"-o", "--out"},
      paramLabel = "FILE",
      description = "Keep the counts here as they come. The same command again goes on from it.")
  @Nullable Path out;

  @Mixin ChannelOptions channel = new ChannelOptions();

  @SuppressWarnings("NullAway.Init")
  @Mixin
  ReportOptions report;

  private final Terminal terminal;

  SimCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (code == null || sweep == null) {
      throw new Failure("give a CODE and --ebn0, as in pmr sim dmr.bptc196 --ebn0 1:0.5:4");
    }
    CodeName named = CodeName.of(code, terminal::note);
    try (Decoders decoders = new Decoders(named, terminal)) {
      Experiment experiment = builder(named, decoders).at(sweep.ebn0Db());
      if (shard == null) {
        report.report(() -> List.of(new Report(run(experiment, decoders), named.code())));
      } else {
        Failure.require(
            report.plot.files.isEmpty(), "a shard is too little to plot; use pmr sim merge");
        Results part = run(experiment, decoders);
        if (out == null) {
          part.toJsonLines().forEach(terminal::println);
        }
      }
    }
    return 0;
  }

  private Experiment.Builder builder(CodeName named, Decoders decoders) throws IOException {
    Failure.require(
        decoder == null || decoderCommand == null, "give --decoder or --decoder-command, not both");
    Channel between = channel.channel();
    long frames = maxFrames != null ? maxFrames : between instanceof Modem ? 20_000 : 1_000_000;
    Decoders.Choice choice =
        decoderCommand != null
            ? decoders.command(decoderCommand)
            : decoders.named(decoder == null ? "soft" : decoder, decoderPath);
    return Experiment.builder(named.name(), named.code())
        .channel(between)
        .decoder(choice.label(), choice.instances())
        .decoderVersion(choice.version())
        .stopAt(errors, frames)
        .seed(seed);
  }

  private Results run(Experiment experiment, Decoders decoders)
      throws IOException, InterruptedException {
    Laboratory laboratory =
        new Laboratory()
            .threads(threads)
            .notes(terminal::note)
            .progress(share -> terminal.status((int) (100 * share) + " % simulated"));
    if (shard != null) {
      Matcher parts = Pattern.compile("(\\d{1,9})/(\\d{1,9})").matcher(shard);
      Failure.require(parts.matches(), "--shard is I/N, as in --shard 1/4");
      laboratory.shard(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
    }
    try {
      if (out != null) {
        FileGuard.writing(out);
        laboratory.file(out);
      }
      Results results = laboratory.run(experiment);
      decoders.finish();
      return results;
    } catch (FileSystemException e) {
      throw Failure.of(String.valueOf(out), e);
    } finally {
      terminal.clearStatus();
    }
  }
}
