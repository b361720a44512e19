package org.pmrstack.cli.encode;

import org.pmrstack.cli.common.SignalOutput;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** pmr encode. */
@Command(
    name = "encode",
    description = "Writes a call as a handheld or a repeater sends it.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footerHeading = "%nExamples:%n",
    footer = {
      "  pmr encode --protocol dmr --source 1001 --target 9 --group -o call.wav",
      "  pmr encode --protocol nxdn48 --text 'On my way' --rate 2M -o text.cs8"
    })
@SuppressWarnings("NullAway.Init")
public final class EncodeCommand implements Runnable {
  @Mixin CallOptions call;
  @Mixin AnalogOptions analog;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      required = true,
      description = "The file to write, or - for stdout.")
  String file;

  @Mixin SignalOutput output;

  @Override
  public void run() {
    analog.check(call, output.format(file));
    if (call.protocol.waveform().isEmpty()) {
      output.writeSamples(file, (kind, rateHz, sink) -> analog.send(call, kind, rateHz, sink));
    } else {
      output.writeSymbols(file, call.protocol, call.repeater, call::send);
    }
  }
}
