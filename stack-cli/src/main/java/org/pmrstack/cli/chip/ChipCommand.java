package org.pmrstack.cli.chip;

import picocli.CommandLine.Command;

/** pmr chip. */
@Command(
    name = "chip",
    description = "Reads a baseband chip's link, judges the chip, and stands in for it.",
    synopsisSubcommandLabel = "COMMAND",
    footerHeading = "%nExamples:%n",
    footer = {
      "  pmr chip trace host.log --chip ct3258",
      "  pmr chip verify host.log sent.wav --chip ct3258"
    },
    subcommands = {
      TraceCommand.class,
      CheckCommand.class,
      ExpectCommand.class,
      VerifyCommand.class,
      SignalCommand.class,
      MeasureCommand.class,
      EmulateCommand.class,
    })
public final class ChipCommand {}
