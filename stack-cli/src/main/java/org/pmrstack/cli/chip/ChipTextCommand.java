package org.pmrstack.cli.chip;

import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** pmr chip text. */
@Command(
    name = "text",
    description = "Sends a text message on a chip. Exits 1 if it did not go out whole.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footerHeading = "%nExample:%n",
    footer = "  pmr chip text /dev/ttyUSB0 'On my way' --chip ct3258 --source 1001 --target 1002")
@SuppressWarnings("NullAway.Init")
final class ChipTextCommand implements Callable<Integer> {
  @Mixin RequestOptions request;

  @Parameters(index = "1", paramLabel = "TEXT", description = "The message.")
  String text;

  @Override
  public Integer call() throws IOException {
    return request.run((radio, to) -> radio.sendText(to, text));
  }
}
