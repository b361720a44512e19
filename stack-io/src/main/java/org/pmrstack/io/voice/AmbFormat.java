package org.pmrstack.io.voice;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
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

  static boolean startsWithMagic(byte[] file) {
    return Arrays.equals(Arrays.copyOf(file, MAGIC.length), MAGIC);
  }

  static List<VoiceFrame> read(byte[] file) throws InputException {
    if ((file.length - MAGIC.length) % FRAME_BYTES != 0) {
      throw new InputException("it ends in the middle of a voice frame");
    }
    List<VoiceFrame> frames = new ArrayList<>();
    for (int at = MAGIC.length; at < file.length; at += FRAME_BYTES) {
      Bits first48 = Bits.fromBytes(Arrays.copyOfRange(file, at + 1, at + 7));
      frames.add(new VoiceFrame(Bits.concat(first48, Bits.of(file[at + 7], 1))));
    }
    return frames;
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
