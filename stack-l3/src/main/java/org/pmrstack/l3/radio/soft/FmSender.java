package org.pmrstack.l3.radio.soft;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l3.radio.control.SampleQueue;
import org.pmrstack.l3.radio.port.AnalogLink.Microphone;
import org.pmrstack.phy.SampleSink;
import org.pmrstack.phy.analog.FmTransmitter;
import org.pmrstack.phy.analog.FmVoice;
import org.pmrstack.phy.analog.SubAudio;

/**
 * Sits before an antenna, and puts an analogue call in the place of the samples that pass. Any
 * thread may cut the call.
 */
public final class FmSender implements SampleSink {
  private final SoftModem.Samples samples;
  private final SampleSink antenna;
  private final SampleQueue modulated = new SampleQueue();
  private final float[] speech = new float[FmVoice.RATE_HZ / SoftModem.TICKS_PER_SECOND];
  private final float[] block = new float[2048];
  private @Nullable Sending sending;

  private record Sending(FmTransmitter transmitter, Microphone microphone) {}

  FmSender(SoftModem.Samples samples, SampleSink antenna) {
    this.samples = samples;
    this.antenna = antenna;
  }

  /** Starts a call, which ends with its tail once the microphone has no more. */
  public synchronized void keyUp(
      FmVoice voice, Optional<SubAudio> subAudio, Microphone microphone) {
    FmTransmitter.Builder builder =
        FmTransmitter.builder(samples.kind(), samples.rateHz()).voice(voice);
    subAudio.ifPresent(builder::subAudio);
    sending = new Sending(builder.build(modulated), microphone);
  }

  public synchronized boolean isOnAir() {
    return sending != null || modulated.size() > 0;
  }

  public synchronized void cut() {
    sending = null;
    modulated.clear();
  }

  @Override
  public void push(float[] values, int offset, int count) {
    if (!isOnAir()) {
      antenna.push(values, offset, count);
      return;
    }
    for (int done = 0; done < count; done += block.length) {
      int part = Math.min(block.length, count - done);
      fillBlock(part);
      antenna.push(block, 0, part);
    }
  }

  private synchronized void fillBlock(int count) {
    while (sending != null && modulated.size() < count) {
      if (sending.microphone.read(speech)) {
        sending.transmitter.sendSpeech(speech, 0, speech.length);
      } else {
        sending.transmitter.end();
        sending = null;
      }
    }
    modulated.take(block, count);
  }
}
