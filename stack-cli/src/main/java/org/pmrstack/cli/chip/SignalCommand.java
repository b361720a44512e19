package org.pmrstack.cli.chip;

import org.pmrstack.chip.oracle.TestSignal;
import org.pmrstack.cli.common.Failure;
import org.pmrstack.cli.common.SignalOutput;
import org.pmrstack.io.Format;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** pmr chip signal. */
@Command(
    name = "signal",
    description = "Writes a test signal, to feed to a chip or to compare with its own.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footerHeading = "%nExample:%n",
    footer = "  pmr chip signal pn9 --protocol dpmr --seconds 10 -o pn9.wav")
@SuppressWarnings("NullAway.Init")
final class SignalCommand implements Runnable {
  @Mixin TestSignalOptions test;

  @Option(names = "--seconds", paramLabel = "S", description = "Its length; by default 5.")
  double seconds = 5;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      required = true,
      description = "The file to write, or - for stdout.")
  String file;

  @Mixin SignalOutput output;

  @Override
  public void run() {
    boolean call = test.signal == TestSignal.TONE || test.signal == TestSignal.SILENCE;
    Failure.require(
        call || output.format(file) != Format.BURSTS,
        test.signal.id() + " has no bursts; write dibits");
    output.writeSymbols(
        file, test.protocol(), false, air -> test.signal.send(test.protocol(), seconds, air));
  }
}
