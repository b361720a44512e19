package org.pmrstack.l2.dpmr;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayList;
import java.util.List;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/** A header as sent: preamble, FS1 or FS4, the information, the colour code, and a second copy. */
public record HeaderFrame(int colourCode, Header header) implements DpmrFrame {
  /** The number of bits sent, with the shortest preamble. */
  public static final int BITS = 384;

  /** Checks the colour code. */
  public HeaderFrame {
    ColourCode.check(colourCode);
  }

  /** Decodes a header from its last 264 bits, so the preamble and sync word may be left out. */
  public static Estimate<HeaderFrame> decode(SoftBits received) {
    int length = received.length();
    checkArgument(length >= AppendedFrame.BITS, "%s bits are too few for a header", length);
    return AppendedFrame.decode(received.slice(length - AppendedFrame.BITS, length))
        .map(blocks -> new HeaderFrame(blocks.colourCode(), Header.decode(blocks.data())));
  }

  /** So many wake-up headers, 0 to 15, for radios that save power, and then this one. */
  public List<HeaderFrame> afterWakeUps(int count) {
    checkArgument(count >= 0 && count <= 15, "0 to 15 wake-up headers can be sent, not %s", count);
    List<HeaderFrame> frames = new ArrayList<>();
    for (int toCome = count; toCome > 0; toCome--) {
      frames.add(
          new HeaderFrame(colourCode, header.withCallInformation(Header.CI_POWER_SAVE, toCome)));
    }
    frames.add(this);
    return List.copyOf(frames);
  }

  @Override
  public Bits encode() {
    return Bits.concat(FrameSync.PREAMBLE.encode(), encodeWithoutPreamble());
  }

  /** The 312 bits that a mode 3 beacon sends before each {@link SysCast}. */
  public Bits encodeWithoutPreamble() {
    FrameSync sync = header.opensPackets() ? FrameSync.FS4 : FrameSync.FS1;
    return Bits.concat(sync.encode(), new AppendedFrame(colourCode, header.toBits()).encode());
  }
}
