package org.pmrstack.cli.decode;

import java.io.IOException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import org.pmrstack.io.decode.InputDecoder;
import org.pmrstack.io.log.LiveEntry;
import org.pmrstack.l3.wideband.WidebandReceiver;
import picocli.CommandLine.Option;

/** A mixin: the flags for a whole band. */
final class BandOptions {
  @Option(names = "--wideband", description = "Find and decode every digital channel in the IQ.")
  boolean wideband;

  /** Decodes an input as a band, on all cores. */
  void decode(InputDecoder decoder, WidebandReceiver.Builder settings, Consumer<LiveEntry> entries)
      throws IOException {
    ExecutorService workers = Executors.newWorkStealingPool();
    try {
      decoder.runBand(settings.executor(workers), entries);
    } finally {
      workers.shutdown();
    }
  }
}
