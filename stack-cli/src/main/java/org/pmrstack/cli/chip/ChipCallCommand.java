package org.pmrstack.cli.chip;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.pmrstack.cli.common.Failure;
import org.pmrstack.io.voice.VoiceFiles;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.radio.Outcome;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** pmr chip call. */
@Command(
    name = "call",
    description = "Makes a voice call on a chip. Exits 1 if it did not go out whole.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footerHeading = "%nExample:%n",
    footer = {
      "  pmr chip call /dev/ttyACM0 --chip mmdvm --frequency 433.45M \\",
      "      --source 2345678 --target 9 --group"
    })
@SuppressWarnings("NullAway.Init")
final class ChipCallCommand implements Callable<Integer> {
  private static final double DEFAULT_SECONDS = 2;
  private static final double MAX_SECONDS = 3600;

  @Mixin RequestOptions request;

  @Option(
      names = "--seconds",
      paramLabel = "S",
      description = "The length of a 1031 Hz tone, or of an analogue call (default 2).")
  @Nullable Double seconds;

  @Option(names = "--voice", paramLabel = "FILE", description = "The speech: .amb or .mbe.")
  @Nullable Path voice;

  @Override
  public Integer call() throws IOException {
    boolean analog = request.link.protocol == Protocol.ANALOG;
    double length = seconds == null ? DEFAULT_SECONDS : seconds;
    Failure.require(length > 0 && length <= MAX_SECONDS, "--seconds is above 0 and at most 3600");
    Failure.require(voice == null || seconds == null, "--voice takes the place of --seconds");
    Failure.require(voice == null || !analog, "an analogue call is of the chip's own microphone");
    List<VoiceFrame> speech = speech(length);
    return request.run(
        (radio, to) -> {
          CompletableFuture<Outcome> outcome = radio.startCall(to);
          if (analog) {
            CompletableFuture.delayedExecutor(Math.round(1000 * length), TimeUnit.MILLISECONDS)
                .execute(radio::stopCall);
          } else {
            speech.forEach(radio::talk);
            radio.stopCall();
          }
          return outcome;
        });
  }

  private List<VoiceFrame> speech(double length) {
    int frames = (int) Math.ceil(length * 1000 / VoiceFrame.MILLIS - 1e-6);
    Path file = voice;
    return file == null
        ? Collections.nCopies(frames, VoiceFrame.TONE_1031_HZ)
        : Failure.naming(file, () -> VoiceFiles.readFrames(file));
  }
}
