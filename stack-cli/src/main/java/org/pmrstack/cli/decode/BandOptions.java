package org.pmrstack.cli.decode;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import org.pmrstack.cli.common.Decoding;
import org.pmrstack.cli.common.Failure;
import org.pmrstack.cli.common.Hertz;
import org.pmrstack.cli.common.ReceiverOptions;
import org.pmrstack.cli.common.VectorApi;
import org.pmrstack.io.Input;
import org.pmrstack.io.SampleReader;
import org.pmrstack.l3.wideband.WidebandEvent;
import org.pmrstack.l3.wideband.WidebandReceiver;
import org.pmrstack.phy.Impairment;
import org.pmrstack.phy.SampleKind;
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

  Sites newSites() {
    Map<Integer, Double> channelsHz = new LinkedHashMap<>();
    try {
      channels.forEach((channel, text) -> channelsHz.put(channel, new Hertz().convert(text)));
    } catch (TypeConversionException e) {
      throw new Failure("--channel: " + e.getMessage());
    }
    return new Sites(channelsHz);
  }

  /** Decodes an input as a band, on all cores. */
  void decode(
      Input input,
      Decoding decoding,
      ReceiverOptions options,
      Consumer<Impairment> impairments,
      Consumer<WidebandEvent> events)
      throws IOException {
    if (!(input instanceof SampleReader samples && samples.kind() == SampleKind.IQ)) {
      throw new Failure("--wideband needs IQ; audio and symbols hold only one channel");
    }
    VectorApi.enable();
    ExecutorService workers = Executors.newWorkStealingPool();
    try {
      WidebandReceiver receiver =
          WidebandReceiver.builder()
              .sampleRateHz(samples.sampleRateHz())
              .protocols(options.protocols())
              .effort(options.effort())
              .whitening(options.whitening())
              .executor(workers)
              .impairments(impairments)
              .build(events);
      decoding.feed(samples, receiver, receiver::flush);
    } finally {
      workers.shutdown();
    }
  }
}
