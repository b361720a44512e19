package org.pmrstack.cli.decode;

import java.io.IOException;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import org.pmrstack.cli.common.Failure;
import org.pmrstack.cli.common.Hertz;
import org.pmrstack.cli.common.VectorApi;
import org.pmrstack.io.decode.InputDecoder;
import org.pmrstack.io.log.LiveEntry;
import org.pmrstack.l3.wideband.WidebandReceiver;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** A mixin: the flags for a whole band, and for trunked sites. */
final class BandOptions {
  @Option(names = "--wideband", description = "Find and decode every digital channel in the IQ.")
  boolean wideband;

  @Option(
      names = "--channel",
      paramLabel = "N=HZ",
      description = "The frequency of a trunked site's channel number, as in 37=461.2125M.")
  Map<Integer, String> channels = Map.of();

  void mapChannels(InputDecoder decoder) {
    try {
      channels.forEach((n, text) -> decoder.mapChannel(n, Math.round(new Hertz().convert(text))));
    } catch (TypeConversionException e) {
      throw new Failure("--channel: " + e.getMessage());
    }
  }

  /** Decodes an input as a band, on all cores. */
  void decode(InputDecoder decoder, WidebandReceiver.Builder settings, Consumer<LiveEntry> entries)
      throws IOException {
    VectorApi.enable();
    ExecutorService workers = Executors.newWorkStealingPool();
    try {
      decoder.runBand(settings.executor(workers), entries);
    } finally {
      workers.shutdown();
    }
  }
}
