package org.pmrstack.io.file;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.pmrstack.io.InputException;
import org.pmrstack.io.InputException.Setting;
import org.pmrstack.io.ReadOptions.Stereo;

/**
 * Tells stereo audio from IQ. Plotted left against right, IQ fills a disc or a ring, whereas one
 * audio signal, on either channel or on both, lies along a line.
 */
final class StereoProbe {
  /** Along a line, the power across it is less than this part of the power along it. */
  private static final double LINE = 0.1;

  private static final int WINDOWS = 128;
  private static final int WINDOW_FRAMES = 2048;

  private final PcmDecoder decoder;
  private final float[] pairs = new float[2 * WINDOW_FRAMES];
  private double left;
  private double right;
  private double cross;

  StereoProbe(SampleType type, ByteOrder order) {
    decoder = new PcmDecoder(type, order, 2, Stereo.IQ);
  }

  /** Looks all over a file, or at the start of a stream, and leaves the position as it was. */
  void measure(ByteSource source, long dataBytes) throws IOException {
    if (source.length().isEmpty()) {
      ByteBuffer bytes = source.peek((int) Math.min(dataBytes, ByteSource.WINDOW));
      while (bytes.remaining() >= decoder.frameBytes()) {
        add(bytes);
      }
      if (isSilent() && bytes.limit() == ByteSource.WINDOW) {
        throw new InputException(
            "its two channels start with silence, so they may be audio or IQ", Setting.STEREO);
      }
      return;
    }
    long start = source.position();
    long frames = Math.min(dataBytes, source.length().getAsLong() - start) / decoder.frameBytes();
    scan(source, start, frames, Math.max(WINDOW_FRAMES, frames / WINDOWS));
    if (isSilent() && frames / WINDOWS > WINDOW_FRAMES) {
      // A closed squelch leaves zeros, and one short call may lie between the windows.
      scan(source, start, frames, WINDOW_FRAMES);
    }
  }

  boolean isOneSignal() {
    double mean = (left + right) / 2;
    double spread = Math.hypot((left - right) / 2, cross);
    return mean - spread < LINE * (mean + spread);
  }

  Stereo louder() {
    return right > 2 * left ? Stereo.RIGHT : Stereo.LEFT;
  }

  private boolean isSilent() {
    return left + right == 0;
  }

  private void scan(ByteSource source, long start, long frames, long stride) throws IOException {
    for (long frame = 0; frame < frames; frame += stride) {
      source.skip(frame == 0 ? 0 : stride * decoder.frameBytes());
      add(source.peek((int) Math.min(WINDOW_FRAMES, frames - frame) * decoder.frameBytes()));
    }
    source.seek(start);
  }

  /** Adds one window's covariance, about its own mean so that DC does not count. */
  private void add(ByteBuffer bytes) {
    int count = decoder.decode(bytes, pairs);
    double sumLeft = 0;
    double sumRight = 0;
    for (int i = 0; i < count; i += 2) {
      sumLeft += pairs[i];
      sumRight += pairs[i + 1];
    }
    for (int i = 0; i < count && Double.isFinite(sumLeft + sumRight); i += 2) {
      double x = pairs[i] - 2 * sumLeft / count;
      double y = pairs[i + 1] - 2 * sumRight / count;
      left += x * x;
      right += y * y;
      cross += x * y;
    }
  }
}
