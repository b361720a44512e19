package org.pmrstack.io.live;

import java.io.IOException;
import org.pmrstack.io.SampleReader;
import org.pmrstack.phy.SampleKind;
import org.pmrstack.phy.dsp.Mixer;

/**
 * The IQ of a tuner that is set beside a channel, moved so that the channel is at its centre. The
 * tuner's DC spike is taken off first, or it would look like a signal off centre.
 */
final class ShiftedReader implements SampleReader {
  private static final double MEAN_SECONDS = 0.05;

  private final SampleReader source;
  private final Mixer mixer;
  private final long meanSamples;
  private long samples;
  private float meanI;
  private float meanQ;

  ShiftedReader(SampleReader source, double tunedAboveHz) {
    this.source = source;
    mixer = new Mixer(tunedAboveHz, source.sampleRateHz());
    meanSamples = Math.round(MEAN_SECONDS * source.sampleRateHz());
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
    for (int i = 0; i < count; i += 2) {
      float share = 1f / Math.min(++samples, meanSamples);
      meanI += share * (values[i] - meanI);
      meanQ += share * (values[i + 1] - meanQ);
      values[i] -= meanI;
      values[i + 1] -= meanQ;
    }
    mixer.apply(values, 0, values, 0, count);
    return count;
  }

  @Override
  public void close() throws IOException {
    source.close();
  }
}
