package org.pmrstack.bench;

import com.google.common.base.Splitter;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.openjdk.jmh.util.Statistics;
import org.pmrstack.bench.ReceiverBenchmark.Scene;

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
    System.err.println("This takes about ten minutes. Keep the machine idle.");
    run(false, "ReceiverBenchmark.dsdcc");
    for (boolean vector : List.of(false, true)) {
      run(vector, "ReceiverBenchmark.ours|WidebandBenchmark");
      run(vector, "BlockWordBenchmark.decodeWord", "golay-20-8", "qr-16-7");
      run(vector, "CodeBenchmark.softAt4Db", "dmr.bptc196", "nxdn.facch1");
      run(vector, "CodeBenchmark.hardThreeErrors", "dmr.bptc196");
    }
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
      options.param("name", codes).warmupIterations(5);
    }
    for (RunResult result : new Runner(options.build()).run()) {
      BenchmarkParams params = result.getParams();
      StringBuilder key = new StringBuilder(params.getBenchmark().replaceFirst(".*\\.", ""));
      params.getParamsKeys().forEach(name -> key.append(' ').append(params.getParam(name)));
      // The best iteration counts on both sides, as other work on the machine can only slow one.
      Statistics iterations = result.getPrimaryResult().getStatistics();
      scores.put(
          key + (vector ? " vector" : ""),
          params.getMode() == Mode.Throughput ? iterations.getMax() : iterations.getMin());
    }
  }

  /** The processor time of each, from its start to its end, on the same file. */
  private void measureProcesses() throws IOException, InterruptedException {
    Path file = Scene.DMR_AUDIO.input().save(LONG_FILE_SECONDS / ReceiverInput.SECONDS);
    try (NativePeer peer = new NativePeer("dsdcc_receiver", file.toString())) {
      String pmr = Path.of(System.getProperty("pmr.root", "."), "pmr").toString();
      processorSeconds(pmr, "--version");
      double ours = processorSeconds(pmr, "decode", file.toString(), "--rate", "48000", "--json");
      scores.put("ours process", LONG_FILE_SECONDS / ours);
      peer.prompt();
      Objects.requireNonNull(peer.readLine());
      scores.put("dsdcc process", LONG_FILE_SECONDS / peer.processorSeconds());
    } finally {
      Files.delete(file);
    }
  }

  /** Java cannot ask a process that has ended, so a shell's {@code times} gives its children's. */
  private static double processorSeconds(String... command)
      throws IOException, InterruptedException {
    ProcessBuilder shell = new ProcessBuilder("sh", "-c", "\"$@\" >/dev/null && times", "sh");
    shell.command().addAll(List.of(command));
    Process process = shell.redirectError(Redirect.INHERIT).start();
    String times = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.waitFor() != 0) {
      throw new IOException(String.join(" ", command) + " failed");
    }
    return Pattern.compile("(\\d+)m([\\d.]+)s")
        .matcher(times.replace(',', '.'))
        .results()
        .mapToDouble(
            time -> 60 * Double.parseDouble(time.group(1)) + Double.parseDouble(time.group(2)))
        .sum();
  }

  private void print() {
    System.out.println("| Input | Times real time | Against libdsdcc | With the Vector API |");
    System.out.println("|---|---|---|---|");
    for (Scene scene : Scene.values()) {
      String ours = "ours " + scene;
      double theirs = score("dsdcc " + Scene.DMR_AUDIO);
      row(
          "%s | %,.0f | %.1f | %.1f",
          scene.title, score(ours), score(ours) / theirs, score(ours + " vector") / theirs);
    }
    double process = score("ours process");
    row(
        "40 minutes of the first, as a process | %,.0f | %.1f |",
        process, process / score("dsdcc process"));

    System.out.println("\n| Code | Nanoseconds | Against libdsdcc | With the Vector API |");
    System.out.println("|---|---|---|---|");
    code("Golay (20,8), hard", "decodeWord golay-20-8", "golay-20-8");
    code("QR (16,7), hard", "decodeWord qr-16-7", "qr-16-7");
    code("NXDN FACCH1, soft at 4 dB", "softAt4Db nxdn.facch1", "facch1");
    code("BPTC (196,96), hard, 3 errors", "hardThreeErrors dmr.bptc196", "facch1");
    code("BPTC (196,96), soft at 4 dB", "softAt4Db dmr.bptc196", "facch1");

    System.out.println("\n| Busy channels in 2.4 MS/s | Times real time | With the Vector API |");
    System.out.println("|---|---|---|");
    for (int channels : new int[] {0, 20, 160}) {
      row(
          "%d | %.1f | %.1f",
          channels, score("band " + channels), score("band " + channels + " vector"));
    }
  }

  private void code(String title, String ours, String peer) {
    double theirs = score("dsdcc " + peer);
    row(
        "%s | %,.1f | %.2f | %.2f",
        title, score(ours), theirs / score(ours), theirs / score(ours + " vector"));
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private static void row(String format, Object... cells) {
    System.out.println("| " + String.format(Locale.ROOT, format, cells) + " |");
  }

  private double score(String key) {
    return Objects.requireNonNull(scores.get(key), key);
  }
}
