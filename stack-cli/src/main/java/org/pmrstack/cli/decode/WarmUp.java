package org.pmrstack.cli.decode;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.pmrstack.io.log.JsonLines;
import org.pmrstack.io.log.LiveEntry;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.Receiver;
import org.pmrstack.l3.Transmitter;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.Modulator;
import org.pmrstack.phy.SampleKind;
import org.pmrstack.phy.SampleSink;

/**
 * A cold JVM takes a second or more over its first frames. Other live sources catch up afterwards,
 * but a follower would miss the calls granted meanwhile, so it decodes a few of its own first.
 */
final class WarmUp {
  private static final int RATE_HZ = 240_000;
  private static final int VOICE_FRAMES = 36;

  private WarmUp() {}

  static void run() {
    JsonLines nowhere = new JsonLines(OutputStream.nullOutputStream());
    Receiver receiver =
        Receiver.builder()
            .sampleRateHz(RATE_HZ)
            .buildLive(
                event -> {
                  try {
                    nowhere.writeLive(LiveEntry.of(event));
                  } catch (IOException e) {
                    throw new UncheckedIOException(e);
                  }
                });
    // Slightly off the channel, so that the mixer runs too.
    receiver.retune(100);
    Random random = new Random(1);
    SampleSink noisy =
        (iq, offset, count) -> {
          float[] block = Arrays.copyOfRange(iq, offset, offset + count);
          for (int i = 0; i < count; i++) {
            block[i] += 4 * (random.nextFloat() - 0.5f);
          }
          receiver.push(block, 0, count);
        };
    for (Protocol protocol : List.of(Protocol.DMR, Protocol.NXDN48)) {
      Modulator air =
          new Modulator(protocol.waveform().orElseThrow(), SampleKind.IQ, RATE_HZ, noisy);
      Transmitter transmitter = Transmitter.builder(protocol).repeater(true).build(air);
      transmitter.sendVoice(
          CallInfo.groupCall(1, 1), Collections.nCopies(VOICE_FRAMES, VoiceFrame.SILENCE));
      transmitter.sendText(CallInfo.groupCall(1, 1), "-");
    }
    receiver.flush();
  }
}
