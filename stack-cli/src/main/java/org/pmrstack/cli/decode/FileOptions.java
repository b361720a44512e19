package org.pmrstack.cli.decode;

import static org.pmrstack.cli.common.Failure.require;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pmrstack.cli.common.Failure;
import org.pmrstack.cli.common.Terminal;
import org.pmrstack.io.Input;
import org.pmrstack.io.file.SigmfAnnotations;
import org.pmrstack.io.log.CsvCallLog;
import org.pmrstack.io.log.EventLog;
import org.pmrstack.io.log.GeoJsonLog;
import picocli.CommandLine.Option;

/** A mixin: the flags that send findings to files. */
final class FileOptions {
  @Option(
      names = "--csv",
      paramLabel = "FILE",
      description = "Add a row for each call to this log; - puts the rows on stdout.")
  @Nullable Path csv;

  @Option(names = "--geojson", paramLabel = "FILE", description = "Add each position to this map.")
  @Nullable Path map;

  @Option(
      names = "--exec",
      paramLabel = "COMMAND",
      description = "Run this for each finished call, with its JSON on stdin. No shell is used.")
  @Nullable String command;

  @Option(
      names = "--annotate",
      paramLabel = "META",
      description = "Write the findings as SigMF annotations, to NAME.sigmf-meta.")
  @Nullable Path annotations;

  @Option(names = "--force", description = "Replace output files that are there.")
  boolean force;

  private final Terminal terminal;

  FileOptions(Terminal terminal) {
    this.terminal = terminal;
  }

  boolean takesStdout() {
    return csv != null && csv.toString().equals("-");
  }

  boolean writesAny() {
    return annotations != null || map != null || command != null || csv != null && !takesStdout();
  }

  /** Adds the logs that span all the inputs. */
  void addTo(Pipeline pipeline, List<String> names) {
    require(annotations == null || names.size() == 1, "--annotate takes one recording at a time");
    if (csv != null) {
      try {
        pipeline.add(csv, takesStdout() ? CsvCallLog.of(terminal.out()) : CsvCallLog.open(csv));
      } catch (IOException e) {
        throw Failure.of(csv, e);
      }
    }
    if (map != null) {
      require(!map.toString().equals("-"), "--geojson keeps a file whole, and cannot use stdout");
      try {
        RepeatFilter repeats = new RepeatFilter();
        pipeline.add(map, GeoJsonLog.open(map), e -> e.plain().filter(repeats::isRepeat).isEmpty());
      } catch (IOException e) {
        throw Failure.of(map, e);
      }
    }
  }

  /** Adds the logs that belong to one input. */
  void addTo(Pipeline pipeline, String name, Input input) {
    Path path = annotations;
    if (path != null) {
      try {
        EventLog log =
            SigmfAnnotations.create(
                path, Path.of(name), input, force, text -> terminal.warn(path + ": " + text));
        RepeatFilter repeats = new RepeatFilter();
        pipeline.add(path, log, entry -> entry.plain().filter(repeats::isRepeat).isEmpty());
      } catch (IOException e) {
        throw Failure.of(path, e);
      }
    }
  }
}
