package org.pmrstack.io;

import java.io.IOException;
import java.nio.file.Path;
import org.pmrstack.phy.SampleKind;

/** A source of discriminator audio or IQ, as floats whose full scale is 1. */
public non-sealed interface SampleReader extends Input {
  /** Opens a recording that says what it holds in its header, its side file or its name. */
  static SampleReader open(Path file) throws IOException {
    return open(file, ReadOptions.DEFAULT);
  }

  /** As {@link Input#open(Path, ReadOptions)}, but refuses symbols and bursts. */
  static SampleReader open(Path file, ReadOptions options) throws IOException {
    Input input = Input.open(file, options);
    if (input instanceof SampleReader samples) {
      return samples;
    }
    input.close();
    throw new InputException("it holds symbols or bursts, not samples");
  }

  /** Whether the samples are IQ or discriminator audio. */
  SampleKind kind();

  double sampleRateHz();

  /**
   * Waits for at least one sample, and reads as many as are at hand and fit.
   *
   * @return the number of floats, which for IQ is twice that of the samples; -1 at the end
   */
  int read(float[] values) throws IOException;
}
