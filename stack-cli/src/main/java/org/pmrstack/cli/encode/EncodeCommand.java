package org.pmrstack.cli.encode;

import java.util.Objects;
import org.pmrstack.cli.common.SignalOutput;
import org.pmrstack.cli.common.Terminal;
import org.pmrstack.l3.event.Protocol;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** pmr encode. */
@Command(
    name = "encode",
    description = "Writes a call, or any events, as a handheld or a repeater sends them.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footerHeading = "%nExamples:%n",
    footer = {
      "  pmr encode --protocol dmr --source 1001 --target 9 --group -o call.wav",
      "  pmr encode --protocol nxdn48 --text 'On my way' --rate 2M -o text.cs8",
      "  pmr decode site.wav --json | pmr encode --events - -o again.wav"
    })
@SuppressWarnings("NullAway.Init")
public final class EncodeCommand implements Runnable {
  @Mixin CallOptions call;
  @Mixin SourceOptions source;
  @Mixin AnalogOptions analog;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      required = true,
      description = "The file to write, - for stdout, or udp://HOST:PORT.")
  String file;

  @Mixin SignalOutput output;

  private final Terminal terminal;

  EncodeCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    boolean fromFile = source.isGiven();
    Protocol protocol = fromFile ? null : call.protocol();
    analog.check(call, output.format(file));
    if (protocol == null) {
      source.write(call, output, file);
    } else if (protocol.waveform().isEmpty()) {
      output.writeSamples(file, (kind, rateHz, sink) -> analog.send(call, kind, rateHz, sink));
    } else {
      int slot = Objects.requireNonNullElse(call.slot, 1);
      output.writeSymbols(
          file,
          new SignalOutput.SignalForm(protocol, call.repeater, slot, false),
          air -> call.send(air, terminal));
    }
  }
}
