package org.pmrstack.chip.mmdvm.wire;

import java.util.Arrays;
import java.util.function.IntConsumer;
import org.pmrstack.phy.Bits;

/** Finds the frames in one direction's bytes, however they are cut up. */
public final class MmdvmHunter {
  /** What becomes of the bytes. */
  public interface Taker {
    void take(MmdvmFrame frame);

    /**
     * Whether a header can be one. With no checksum, this is all that keeps a damaged length, or a
     * start byte within a payload, from swallowing the frames that follow.
     */
    default boolean believes(int type, int payloadBytes) {
      return true;
    }

    /** Takes a byte that is part of no frame. */
    default void skip(int value) {}
  }

  private final Taker taker;
  private final byte[] held = new byte[MmdvmFrame.MAX_BYTES];
  private int count;

  public MmdvmHunter(Taker taker) {
    this.taker = taker;
  }

  public void accept(byte[] bytes, int length) {
    for (int i = 0; i < length; i++) {
      held[count++] = bytes[i];
      while (count > 0 && !mayBeFrame()) {
        int skipped = at(0);
        System.arraycopy(held, 1, held, 0, --count);
        taker.skip(skipped);
      }
      if (count >= headerBytes() && count == totalBytes()) {
        Bits payload = Bits.fromBytes(Arrays.copyOfRange(held, headerBytes(), count));
        MmdvmFrame frame = new MmdvmFrame(at(headerBytes() - 1), payload, at(1) == 0);
        count = 0;
        taker.take(frame);
      }
    }
  }

  /** The bytes of a frame that is not yet whole. */
  public int heldBytes() {
    return count;
  }

  /** Gives up a frame that is not whole, and hands over its bytes. */
  public void discard(IntConsumer bytes) {
    for (int i = 0; i < count; i++) {
      bytes.accept(at(i));
    }
    count = 0;
  }

  private boolean mayBeFrame() {
    if (at(0) != MmdvmFrame.START) {
      return false;
    }
    int header = headerBytes();
    return count != header
        || totalBytes() >= header && taker.believes(at(header - 1), totalBytes() - header);
  }

  private int headerBytes() {
    return count > 1 && at(1) == 0 ? MmdvmFrame.HEADER_BYTES + 1 : MmdvmFrame.HEADER_BYTES;
  }

  private int totalBytes() {
    return at(1) == 0 ? MmdvmFrame.MAX_SHORT_BYTES + at(2) : at(1);
  }

  private int at(int index) {
    return held[index] & 0xff;
  }
}
