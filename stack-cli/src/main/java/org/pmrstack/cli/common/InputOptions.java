package org.pmrstack.cli.common;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.pmrstack.io.Format;
import org.pmrstack.io.Input;
import org.pmrstack.io.ReadOptions;
import org.pmrstack.io.ReadOptions.Stereo;
import picocli.CommandLine.Option;

/** A mixin: the flags that say what an input holds, and the way to open it. */
public final class InputOptions {
  /** The name that stands for stdin. */
  public static final String STDIN = "-";

  @Option(
      names = "--format",
      paramLabel = "F",
      description = {
        "wav, sigmf; s16 (discriminator audio); cu8, cs8, cs16, cf32 (IQ); dibits, bursts (text);"
            + " dsd, sdrtrunk, dmrd (captures). By default from the header or the name."
      })
  @Nullable Format format;

  @Option(
      names = "--rate",
      paramLabel = "HZ",
      converter = Hertz.class,
      description = "The sample rate, such as 48000 or 2.4M. By default from the header or name.")
  @Nullable Double rateHz;

  @Option(
      names = "--stereo",
      paramLabel = "USE",
      description = "What two channels hold: iq, or audio on the left or right.")
  @Nullable Stereo stereo;

  private final Terminal terminal;

  InputOptions(Terminal terminal) {
    this.terminal = terminal;
  }

  /** An input's name in messages. */
  public static String label(String name) {
    return name.equals(STDIN) ? "stdin" : name;
  }

  /** Opens a file, or stdin. {@link Failure#of} puts what goes wrong into words. */
  public Input open(String name) throws IOException {
    return name.equals(STDIN)
        ? Input.open(terminal.in(), readOptions(name))
        : Input.open(Path.of(name), readOptions(name));
  }

  /** The flags as the library takes them, with warnings going to the terminal. */
  public ReadOptions readOptions(String name) {
    ReadOptions options =
        ReadOptions.DEFAULT.withWarnings(warning -> terminal.warn(label(name) + ": " + warning));
    options = format == null ? options : options.withFormat(format);
    options = rateHz == null ? options : options.withSampleRateHz(rateHz);
    return stereo == null ? options : options.withStereo(stereo);
  }
}
