package org.pmrstack.cli.inspect;

import java.io.IOException;
import java.time.Instant;
import java.util.Optional;
import java.util.OptionalDouble;
import org.pmrstack.io.SampleReader;
import org.pmrstack.phy.SampleKind;

/** The first seconds of an input. */
final class Excerpt implements SampleReader {
  private final SampleReader whole;
  private final OptionalDouble centreHz;
  private long samplesLeft;

  Excerpt(SampleReader whole, double seconds, OptionalDouble centreHz) {
    this.whole = whole;
    this.centreHz = centreHz;
    samplesLeft = Math.round(seconds * whole.sampleRateHz());
  }

  @Override
  public SampleKind kind() {
    return whole.kind();
  }

  @Override
  public double sampleRateHz() {
    return whole.sampleRateHz();
  }

  @Override
  public OptionalDouble centreHz() {
    return centreHz;
  }

  @Override
  public Optional<Instant> instantAt(double seconds) {
    return whole.instantAt(seconds);
  }

  @Override
  public int read(float[] values) throws IOException {
    int count = samplesLeft == 0 ? -1 : whole.read(values);
    if (count < 0) {
      return count;
    }
    int samples = (int) Math.min(samplesLeft, count / kind().valuesPerSample());
    samplesLeft -= samples;
    return samples * kind().valuesPerSample();
  }

  @Override
  public void close() throws IOException {
    whole.close();
  }
}
