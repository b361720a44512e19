package org.pmrstack.cli.chip;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.pmrstack.cli.common.InputOptions;
import org.pmrstack.l3.event.Protocol;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** pmr chip measure. */
@Command(
    name = "measure",
    description = "Measures a recording of a test signal. Exits 1 if it is out of limits.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footerHeading = "%nExample:%n",
    footer = "  pmr chip measure deviation sent.wav --protocol dmr --carrier 446.1M")
@SuppressWarnings("NullAway.Init")
final class MeasureCommand implements Callable<Integer> {
  @Mixin TestSignalOptions test;

  @Parameters(index = "1", paramLabel = "RECORDING", description = "Any input of pmr decode.")
  String recording;

  @Mixin VerdictOutput output;
  @Mixin RecordingOptions bench;

  @Override
  public Integer call() throws IOException {
    Protocol protocol = test.protocol();
    return output.write(
        InputOptions.label(recording),
        bench.plots,
        () ->
            bench.judge(
                recording, (oracle, heard) -> oracle.measure(test.signal, protocol, heard)));
  }
}
