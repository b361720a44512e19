package org.pmrstack.cli.chip;

import org.pmrstack.chip.oracle.TestSignal;
import org.pmrstack.cli.common.Failure;
import org.pmrstack.l3.event.Protocol;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A mixin: which test signal is meant, and in which system. */
@SuppressWarnings("NullAway.Init")
final class TestSignalOptions {
  @Parameters(
      index = "0",
      paramLabel = "SIGNAL",
      description = "pn9, pn9-1-percent, tone (1031 Hz), silence or deviation.")
  TestSignal signal;

  @Option(
      names = "--protocol",
      paramLabel = "P",
      required = true,
      description = "dmr, dpmr, nxdn48, nxdn96, dcr or t102.")
  private Protocol protocol;

  Protocol protocol() {
    Failure.require(protocol != Protocol.ANALOG, "the test signals are digital; analog has none");
    return protocol;
  }
}
