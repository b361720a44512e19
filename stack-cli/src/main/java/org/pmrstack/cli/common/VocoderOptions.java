package org.pmrstack.cli.common;

import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pmrstack.chip.ambe.Ambe3000;
import org.pmrstack.io.voice.JmbeVocoder;
import org.pmrstack.l3.Vocoder;
import picocli.CommandLine.Option;

/** A mixin: the flags that name the user's vocoder. */
public final class VocoderOptions {
  /** What to tell a user who has named none. */
  public static final String HOW_TO_DECODE =
      "for sound, give --jmbe with a folder of JMBE's jars, or --ambe (see docs/speech.md)";

  @Option(
      names = "--jmbe",
      paramLabel = "DIR",
      defaultValue = "${env:PMR_JMBE}",
      description = "A folder with the jars of JMBE, a vocoder that decodes. Default: $PMR_JMBE.")
  @Nullable Path jmbe;

  @Option(
      names = "--ambe",
      paramLabel = "LINK",
      description =
          "An AMBE-3000, which also encodes, in place of JMBE: a ThumbDV's serial port, or"
              + " udp:HOST for an AMBEserver.")
  @Nullable String ambe;

  /** Opens the vocoder, if one is named. */
  public Optional<Vocoder> open() {
    if (ambe != null) {
      String port = ambe;
      return Optional.of(Failure.naming("--ambe " + port, () -> Ambe3000.open(port)));
    }
    return Optional.ofNullable(jmbe)
        .map(jar -> Failure.naming("--jmbe " + jar, () -> JmbeVocoder.load(jar)));
  }
}
