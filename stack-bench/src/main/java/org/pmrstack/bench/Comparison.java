package org.pmrstack.bench;

import com.google.common.base.Splitter;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.SampleKind;

/** Runs our benchmarks beside libdsdcc, and prints the table of ratios in docs/benchmarks.md. */
public final class Comparison {
  private static final int LONG_FILE_SECONDS = 40 * 60;

  /** By benchmark method and parameter; libdsdcc's codes by "dsdcc" and their name. */
  private final Map<String, Double> scores = new HashMap<>();

  private Comparison() {}

  public static void main(String[] arguments)
      throws IOException, InterruptedException, RunnerException {
    Comparison comparison = new Comparison();
    comparison.measure();
    comparison.print();
  }

  private void measure() throws IOException, InterruptedException, RunnerException {
    System.err.println("This takes about five minutes. Keep the machine idle.");
    run(false, "ReceiverBenchmark|WidebandBenchmark");
    run(false, "BlockWordBenchmark.decodeWord", "golay-20-8", "qr-16-7");
    run(false, "CodeBenchmark.(hardThreeErrors|softAt4Db)", "dmr.bptc196", "nxdn.facch1");
    run(true, "CodeBenchmark.softAt4Db", "nxdn.facch1");
    run(true, "WidebandBenchmark");
    try (NativePeer peer = new NativePeer("dsdcc_fec")) {
      for (String line; (line = peer.readLine()) != null; ) {
        List<String> cells = Splitter.on('\t').splitToList(line);
        scores.put("dsdcc " + cells.get(0), Double.parseDouble(cells.get(1)));
      }
    }
    measureProcesses();
  }

  private void run(boolean vector, String pattern, String... codes) throws RunnerException {
    OptionsBuilder options = new OptionsBuilder();
    options.include("\\.(" + pattern + ")").verbosity(VerboseMode.SILENT).shouldFailOnError(true);
    if (vector) {
      options.jvmArgsAppend("--add-modules=jdk.incubator.vector");
    }
    if (codes.length > 0) {
      options.param("name", codes).forks(3).warmupIterations(5);
    }
    for (RunResult result : new Runner(options.build()).run()) {
      BenchmarkParams params = result.getParams();
      StringBuilder key = new StringBuilder(params.getBenchmark().replaceFirst(".*\\.", ""));
      params.getParamsKeys().forEach(name -> key.append(' ').append(params.getParam(name)));
      scores.put(key + (vector ? " vector" : ""), result.getPrimaryResult().getScore());
    }
  }

  /** Each from its start to its end, reading the same file. */
  private void measureProcesses() throws IOException, InterruptedException {
    Path file =
        ReceiverInput.call(Protocol.DMR, SampleKind.AUDIO)
            .save(LONG_FILE_SECONDS / ReceiverInput.SECONDS);
    try {
      String pmr = Path.of(System.getProperty("pmr.root", "."), "pmr").toString();
      runToEnd(pmr, "--version");
      long start = System.nanoTime();
      runToEnd(pmr, "decode", file.toString(), "--rate", "48000");
      scores.put("ours process", LONG_FILE_SECONDS * 1e9 / (System.nanoTime() - start));
      try (NativePeer peer = new NativePeer("dsdcc_receiver", file.toString())) {
        start = System.nanoTime();
        peer.prompt();
        Objects.requireNonNull(peer.readLine());
        scores.put("dsdcc process", LONG_FILE_SECONDS * 1e9 / (System.nanoTime() - start));
      }
    } finally {
      Files.delete(file);
    }
  }

  private static void runToEnd(String... command) throws IOException, InterruptedException {
    ProcessBuilder process = new ProcessBuilder(command).inheritIO();
    if (process.redirectOutput(Redirect.DISCARD).start().waitFor() != 0) {
      throw new IOException(String.join(" ", command) + " failed");
    }
  }

  private void print() {
    System.out.println("| Work | Ours | libdsdcc | Ours is faster by | Target |");
    System.out.println("|---|---|---|---|---|");
    speed("DMR from audio", "ours DMR_AUDIO", "dsdcc DMR_AUDIO", 10);
    speed("The same as a process, on 40 minutes", "ours process", "dsdcc process", 4);
    speed("Idle channel, all systems against one", "ours IDLE_AUDIO", "dsdcc IDLE_AUDIO", 2);
    speed("DMR from audio, `--effort strong`", "ours DMR_AUDIO_STRONG", "dsdcc DMR_AUDIO", 1);
    time("Golay (20,8), hard", "decodeWord golay-20-8", "dsdcc golay-20-8", 10);
    time("QR (16,7), hard", "decodeWord qr-16-7", "dsdcc qr-16-7", 10);
    time("NXDN FACCH1, soft at 4 dB", "softAt4Db nxdn.facch1 vector", "dsdcc facch1", 3);
    time("The same without the Vector API", "softAt4Db nxdn.facch1", "dsdcc facch1", 3);
    time(
        "BPTC (196,96), hard, 3 errors, against FACCH1",
        "hardThreeErrors dmr.bptc196",
        "dsdcc facch1",
        5);
    time(
        "BPTC (196,96), soft at 4 dB, against FACCH1",
        "softAt4Db dmr.bptc196",
        "dsdcc facch1",
        1 / 3.0);
    alone("DMR from IQ", "ours DMR_IQ", "");
    alone("Idle channel as IQ", "ours IDLE_IQ", "");
    alone("2.4 MS/s with 20 busy channels, two cores", "twentyChannels vector", "4× real time");
    alone("The same without the Vector API", "twentyChannels", "4× real time");
  }

  private void speed(String work, String ours, String theirs, double target) {
    row(work, realTime(ours), realTime(theirs), score(ours) / score(theirs), target);
  }

  private void time(String work, String ours, String theirs, double target) {
    row(work, nanos(ours), nanos(theirs), score(theirs) / score(ours), target);
  }

  private void alone(String work, String ours, String target) {
    System.out.println("| " + work + " | " + realTime(ours) + " | | | " + target + " |");
  }

  private static void row(String work, String ours, String theirs, double ratio, double target) {
    System.out.printf(
        Locale.ROOT,
        "| %s | %s | %s | %.2f | %.2f%s |%n",
        work,
        ours,
        theirs,
        ratio,
        target,
        ratio < target ? ", missed" : "");
  }

  private String realTime(String key) {
    return String.format(Locale.ROOT, "%,.1f× real time", score(key));
  }

  private String nanos(String key) {
    return String.format(Locale.ROOT, "%,.1f ns", score(key));
  }

  private double score(String key) {
    return Objects.requireNonNull(scores.get(key), key);
  }
}
