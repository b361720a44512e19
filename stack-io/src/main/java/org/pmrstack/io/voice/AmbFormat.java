package org.pmrstack.io.voice;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import org.pmrstack.io.InputException;
import org.pmrstack.l2.Received;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.phy.Bits;

/**
 * DSD's voice file. A frame is an error count, 48 bits in six octets, and an octet for the 49th.
 */
final class AmbFormat {
  private static final byte[] MAGIC = ".amb".getBytes(US_ASCII);
  private static final int FRAME_BYTES = 8;

  private AmbFormat() {}

  /** Steps over the mark, if the stream starts with it. */
  static boolean takeMagic(BufferedInputStream in) throws IOException {
    in.mark(MAGIC.length);
    boolean found = Arrays.equals(in.readNBytes(MAGIC.length), MAGIC);
    if (!found) {
      in.reset();
    }
    return found;
  }

  /** Reads what follows the mark. */
  static void read(InputStream in, FrameList frames) throws IOException {
    byte[] frame = new byte[FRAME_BYTES];
    for (int count; (count = in.readNBytes(frame, 0, FRAME_BYTES)) > 0; ) {
      if (count < FRAME_BYTES) {
        throw new InputException("it ends in the middle of a voice frame");
      }
      Bits first48 = Bits.fromBytes(Arrays.copyOfRange(frame, 1, 7));
      frames.add(new VoiceFrame(Bits.concat(first48, Bits.of(frame[7], 1))));
    }
  }

  static void write(List<Received<VoiceFrame>> speech, OutputStream out) throws IOException {
    out.write(MAGIC);
    for (Received<VoiceFrame> voice : speech) {
      Bits bits = voice.value().bits();
      out.write(voice.corrected());
      out.write(bits.slice(0, 48).toBytes());
      out.write(bits.bit(48));
    }
  }
}
