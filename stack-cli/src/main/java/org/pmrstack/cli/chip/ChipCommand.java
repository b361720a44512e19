package org.pmrstack.cli.chip;

import picocli.CommandLine.Command;

/** pmr chip. */
@Command(
    name = "chip",
    description =
        "Drives a baseband chip or an MMDVM, reads its link, judges it, and stands in for it.",
    synopsisSubcommandLabel = "COMMAND",
    footerHeading = "%nExamples:%n",
    footer = {
      "  pmr chip probe /dev/ttyACM0",
      "  pmr chip trace host.log --chip ct3258",
      "  pmr chip verify host.log sent.wav --chip ct3258"
    },
    subcommands = {
      ProbeCommand.class,
      ChipCallCommand.class,
      ChipTextCommand.class,
      ChipListenCommand.class,
      TraceCommand.class,
      CheckCommand.class,
      ExpectCommand.class,
      VerifyCommand.class,
      SignalCommand.class,
      MeasureCommand.class,
      EmulateCommand.class,
    })
public final class ChipCommand {}
