package org.pmrstack.cli.encode;

import static org.pmrstack.cli.common.Failure.require;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.pmrstack.cli.common.Failure;
import org.pmrstack.cli.common.ScramblerOptions;
import org.pmrstack.cli.common.VocoderOptions;
import org.pmrstack.io.voice.VoiceFiles;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.Vocoder;
import org.pmrstack.phy.SampleSink;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A mixin: the flags that give a call its speech. */
@SuppressWarnings("NullAway.Init")
final class SpeechOptions {
  private static final String NO_ENCODER =
      "digital speech from a WAV file needs a vocoder that encodes, which JMBE does not;"
          + " give --ambe, or an .amb or .mbe file";

  @Option(
      names = "--voice",
      paramLabel = "FILE",
      description = "The speech: .amb or .mbe, or .wav for analog or with --ambe.")
  @Nullable Path file;

  @Mixin VocoderOptions vocoders;

  @Mixin ScramblerOptions scrambler;

  /** The speech for a digital call. */
  List<VoiceFrame> frames(Path from) {
    try {
      if (!from.toString().toLowerCase(Locale.ROOT).endsWith(".wav")) {
        return VoiceFiles.readFrames(from);
      }
      try (Vocoder vocoder = vocoders.open().orElseThrow(() -> new Failure(NO_ENCODER))) {
        require(vocoder.canEncode(), NO_ENCODER);
        return VoiceFiles.encode(from, vocoder);
      }
    } catch (IOException e) {
      throw Failure.of(from, e);
    }
  }

  /** The speech for an analogue call. */
  static void read(Path from, SampleSink speech) {
    require(
        !from.toString().matches("(?is).*\\.(amb|mbe)"),
        "an analogue call takes its speech from a WAV file");
    try {
      VoiceFiles.readSpeech(from, speech);
    } catch (IOException e) {
      throw Failure.of(from, e);
    }
  }
}
