package org.pmrstack.cli.lab;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.pmrstack.cli.common.Failure;
import org.pmrstack.cli.common.Terminal;
import org.pmrstack.sim.Channel;
import org.pmrstack.sim.Experiment;
import org.pmrstack.sim.Laboratory;
import org.pmrstack.sim.Modem;
import org.pmrstack.sim.Results;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** pmr sim. */
@Command(
    name = "sim",
    description = "Measures a code's error rates on a simulated channel.",
    subcommands = MergeCommand.class,
    sortOptions = false,
    abbreviateSynopsis = true,
    footerHeading = "%nExamples:%n",
    footer = {
      "  pmr sim dmr.bptc196 --ebn0 1:0.5:4 --plot bptc.png",
      "  pmr sim dmr.csbk --ebn0 10:5:30 --channel 4fsk --doppler-hz 10",
      "  pmr sim golay-24-12 --ebn0 0:1:6 --shard 1/2 --out part1.jsonl"
    })
public final class SimCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "CODE",
      arity = "0..1",
      converter = CodeName.Converter.class,
      description = CodeName.HELP)
  @Nullable CodeName code;

  @Option(
      names = "--ebn0",
      paramLabel = "FROM:STEP:TO",
      converter = Sweep.Converter.class,
      description = "Eb/N0 in dB for each information bit; a list such as 3,4.5 does too.")
  @Nullable Sweep sweep;

  @Option(
      names = "--decoder",
      paramLabel = "D",
      description = "soft (the default), hard, or your own org.pmrstack.sim.Decoder class.")
  String decoder = "soft";

  @Option(names = "--decoder-path", paramLabel = "PATH", description = "Its jar or folder.")
  List<Path> decoderPath = List.of();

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
    Experiment experiment = experiment();
    if (shard == null) {
      report.report(() -> List.of(run(experiment)));
    } else {
      Failure.require(report.plot == null, "a shard is too little to plot; use pmr sim merge");
      Results part = run(experiment);
      if (out == null) {
        part.toJsonLines().forEach(terminal::println);
      }
    }
    return 0;
  }

  private Experiment experiment() throws IOException {
    if (code == null || sweep == null) {
      throw new Failure("give a CODE and --ebn0, as in pmr sim dmr.bptc196 --ebn0 1:0.5:4");
    }
    Channel between = channel.channel();
    long frames = maxFrames != null ? maxFrames : between instanceof Modem ? 20_000 : 1_000_000;
    String label = decoder.matches("(?i)hard|soft") ? decoder.toLowerCase(Locale.ROOT) : decoder;
    return Experiment.builder(code.name(), code.code())
        .channel(between)
        .decoder(label, Decoders.named(decoder, decoderPath))
        .stopAt(errors, frames)
        .seed(seed)
        .at(sweep.ebn0Db());
  }

  private Results run(Experiment experiment) throws IOException, InterruptedException {
    Laboratory laboratory =
        new Laboratory()
            .threads(threads)
            .progress(share -> terminal.status((int) (100 * share) + " % simulated"));
    if (shard != null) {
      Matcher parts = Pattern.compile("(\\d{1,9})/(\\d{1,9})").matcher(shard);
      Failure.require(parts.matches(), "--shard is I/N, as in --shard 1/4");
      laboratory.shard(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
    }
    if (out != null) {
      laboratory.file(out);
    }
    try {
      return laboratory.run(experiment);
    } catch (FileSystemException e) {
      throw Failure.of(String.valueOf(out), e);
    } finally {
      terminal.clearStatus();
    }
  }
}
