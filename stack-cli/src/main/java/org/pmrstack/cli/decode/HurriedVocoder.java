package org.pmrstack.cli.decode;

import java.io.IOException;
import java.util.function.BooleanSupplier;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.Vocoder;

/** A vocoder that gives up when time is short, so that the call is kept as its voice frames. */
record HurriedVocoder(Vocoder vocoder, BooleanSupplier timeIsShort) implements Vocoder {
  /** No fault of the vocoder's. */
  static final class GaveUp extends IOException {}

  @Override
  public float[] decode(VoiceFrame frame) throws IOException {
    check();
    return vocoder.decode(frame);
  }

  @Override
  public void reset() throws IOException {
    check();
    vocoder.reset();
  }

  /** The real vocoder stays its owner's to close. */
  @Override
  public void close() {}

  private void check() throws GaveUp {
    if (timeIsShort.getAsBoolean()) {
      throw new GaveUp();
    }
  }
}
