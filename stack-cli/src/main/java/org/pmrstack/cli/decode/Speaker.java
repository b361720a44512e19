package org.pmrstack.cli.decode;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.LineUnavailableException;
import javax.sound.sampled.SourceDataLine;
import org.pmrstack.cli.common.Failure;
import org.pmrstack.l3.Vocoder;
import org.pmrstack.phy.SampleSink;

/** The sound device. It makes the caller wait, which plays a recording at its own pace. */
final class Speaker implements SampleSink {
  private static final AudioFormat FORMAT = new AudioFormat(Vocoder.RATE_HZ, 16, 1, true, false);

  /** One second, since speech arrives in bursts. */
  private static final int BUFFER_BYTES = 2 * Vocoder.RATE_HZ;

  private final SourceDataLine line;

  Speaker(SourceDataLine line) throws LineUnavailableException {
    this.line = line;
    line.open(FORMAT, BUFFER_BYTES);
    line.start();
  }

  static Speaker open() {
    try {
      return new Speaker(AudioSystem.getSourceDataLine(FORMAT));
    } catch (LineUnavailableException | IllegalArgumentException | LinkageError e) {
      throw new Failure("--play finds no sound device that is free; use --audio-out DIR");
    }
  }

  @Override
  public void push(float[] values, int offset, int count) {
    ByteBuffer bytes = ByteBuffer.allocate(2 * count).order(ByteOrder.LITTLE_ENDIAN);
    for (int i = offset; i < offset + count; i++) {
      bytes.putShort((short) (Short.MAX_VALUE * Math.max(-1, Math.min(1, values[i]))));
    }
    line.write(bytes.array(), 0, bytes.position());
  }

  /** Waits until all has been played. */
  void close() {
    line.drain();
    line.close();
  }
}
