package org.pmrstack.io.live;

import java.io.IOException;
import org.pmrstack.io.SampleReader;
import org.pmrstack.phy.SampleKind;
import org.pmrstack.phy.dsp.Mixer;

/** The IQ of a tuner that is set beside a channel, moved so that the channel is at its centre. */
final class ShiftedReader implements SampleReader {
  private final SampleReader source;
  private final Mixer mixer;

  ShiftedReader(SampleReader source, double tunedAboveHz) {
    this.source = source;
    mixer = new Mixer(tunedAboveHz, source.sampleRateHz());
  }

  @Override
  public SampleKind kind() {
    return SampleKind.IQ;
  }

  @Override
  public double sampleRateHz() {
    return source.sampleRateHz();
  }

  @Override
  public int read(float[] values) throws IOException {
    int count = source.read(values);
    mixer.apply(values, 0, values, 0, count);
    return count;
  }

  @Override
  public void close() throws IOException {
    source.close();
  }
}
