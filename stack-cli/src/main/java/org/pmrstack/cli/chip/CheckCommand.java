package org.pmrstack.cli.chip;

import java.io.IOException;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pmrstack.chip.oracle.Oracle;
import org.pmrstack.cli.common.Failure;
import org.pmrstack.cli.common.InputOptions;
import org.pmrstack.l3.event.Protocol;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** pmr chip check. */
@Command(
    name = "check",
    description =
        "Judges any DMR, dPMR or NXDN transmitter from a recording alone. Exits 1 if it fails.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footerHeading = "%nExamples:%n",
    footer = {
      "  pmr chip check sent.wav --html report.html",
      "  pmr chip check band.cu8 --rate 1.024M --offset 100k --limit symbol_error=3"
    })
@SuppressWarnings("NullAway.Init")
final class CheckCommand implements Callable<Integer> {
  @Parameters(paramLabel = "RECORDING", description = "Any input of pmr decode.")
  String recording;

  @Option(
      names = "--protocol",
      paramLabel = "P",
      description = "dmr, dpmr, nxdn48 or nxdn96. By default it is found.")
  String protocol = "auto";

  @Option(
      names = "--offset",
      paramLabel = "HZ",
      description =
          "Where the channel is, from the IQ's centre. By default the strongest signal is taken.")
  @Nullable String offset;

  @Option(
      names = "--dynamic-range",
      paramLabel = "DB",
      description =
          "How far under a carrier the recorder's own noise and spurs are; by default 50.")
  @Nullable Double dynamicRangeDb;

  @Mixin VerdictOutput output;
  @Mixin RecordingOptions bench;

  @Override
  public Integer call() throws IOException {
    Optional<Protocol> named =
        Stream.of(Protocol.values())
            .filter(each -> each.id().equalsIgnoreCase(protocol))
            .findFirst();
    Failure.require(
        named.isPresent() || protocol.equals("auto"),
        "--protocol is auto, dmr, dpmr, nxdn48 or nxdn96, not " + protocol);
    OptionalDouble offsetHz = offsetHz();
    return output.assess(
        InputOptions.label(recording),
        bench.plots,
        () ->
            bench.search(
                recording,
                offsetHz,
                (builder, signal) -> {
                  Optional.ofNullable(dynamicRangeDb).ifPresent(builder::dynamicRangeDb);
                  Oracle oracle = builder.build();
                  return named.isPresent()
                      ? oracle.check(signal, named.get())
                      : oracle.check(signal);
                }));
  }

  private OptionalDouble offsetHz() {
    if (offset == null) {
      return OptionalDouble.empty();
    }
    Failure.require(
        offset.matches("[-+]?\\d+(\\.\\d+)?[kM]?"),
        "--offset is in Hz, such as -12.5k, not " + offset);
    return OptionalDouble.of(Double.parseDouble(offset.replace("k", "e3").replace("M", "e6")));
  }
}
