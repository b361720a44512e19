package org.pmrstack.cli.decode;

import static org.pmrstack.cli.common.Failure.require;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.pmrstack.cli.common.Failure;
import org.pmrstack.cli.common.FmOptions;
import org.pmrstack.cli.common.Interruption;
import org.pmrstack.cli.common.ScramblerOptions;
import org.pmrstack.cli.common.Terminal;
import org.pmrstack.cli.common.VocoderOptions;
import org.pmrstack.io.log.LogEntry;
import org.pmrstack.l3.ScramblerKey;
import org.pmrstack.l3.Vocoder;
import org.pmrstack.phy.analog.FmVoice;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A mixin: the flags that turn calls into sound. */
@SuppressWarnings("NullAway.Init")
final class SoundOptions {
  @Option(
      names = "--audio-out",
      paramLabel = "DIR",
      description = "Write each call here as WAV; with no vocoder, digital ones as .amb and .mbe.")
  @Nullable Path folder;

  @Option(names = "--play", description = "Play the calls as they are heard.")
  boolean play;

  @Mixin VocoderOptions vocoders;
  @Mixin ScramblerOptions scrambler;

  @Mixin FmOptions fm;

  /** Checks the folder, and opens the vocoder and the speaker, before any input is read. */
  Sound open(Terminal terminal, Predicate<LogEntry> filter, Pace pace, Interruption interruption)
      throws IOException {
    FmVoice voice = fm.voice();
    ScramblerKey key = scrambler.key().orElse(null);
    require(key == null || folder != null || play, "--scrambler-key needs --audio-out or --play");
    Vocoder vocoder = folder != null || play ? vocoders.open().orElse(null) : null;
    try {
      Speaker speaker = play ? Speaker.open() : null;
      if (folder != null) {
        prepare(folder);
      }
      return new Sound(terminal, filter, voice, folder, vocoder, key, speaker)
          .at(pace, interruption);
    } catch (Failure e) {
      if (vocoder != null) {
        vocoder.close();
      }
      throw e;
    }
  }

  private static void prepare(Path folder) {
    require(
        Files.isDirectory(folder) || !Files.exists(folder),
        folder + ": it is a file, and --audio-out takes a folder");
    Failure.naming(folder, () -> Files.createDirectories(folder));
    require(Files.isWritable(folder), folder + ": permission denied");
  }
}
