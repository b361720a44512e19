package org.pmrstack.cli.chip;

import picocli.CommandLine.Command;

/** pmr chip. */
@Command(
    name = "chip",
    description = "Reads a baseband chip's link, and stands in for the chip.",
    synopsisSubcommandLabel = "COMMAND",
    subcommands = {
      TraceCommand.class,
      EmulateCommand.class,
    })
public final class ChipCommand {}
