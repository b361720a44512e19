package org.pmrstack.chip.mmdvm.wire;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pmrstack.chip.log.LinkLog;
import org.pmrstack.chip.log.Place;
import org.pmrstack.chip.log.Side;
import org.pmrstack.l2.nxdn.Framing;
import org.pmrstack.phy.Bits;

/** Cuts a log of an MMDVM link into frames. */
public final class MmdvmTrace {
  private MmdvmTrace() {}

  /** One thing in a log. */
  public sealed interface Entry {
    /** Where it starts. */
    Place place();
  }

  /** A frame. Where the log names no sender, its type and size tell. */
  public record Sent(Place place, Side sender, MmdvmFrame frame) implements Entry {
    public MmdvmMessage message() {
      return MmdvmMessage.decode(frame);
    }
  }

  /** Bytes that are no frame. */
  public record Stray(Place place, String error, Bits bytes) implements Entry {}

  /** The entries, in the order in which they end. Zeros between frames are passed over. */
  public static List<Entry> dissect(LinkLog log) {
    List<Entry> entries = new ArrayList<>();
    Map<Optional<Side>, Direction> directions = new LinkedHashMap<>();
    for (LinkLog.Chunk chunk : log.chunks()) {
      directions
          .computeIfAbsent(chunk.sender(), sender -> new Direction(sender, chunk.place(), entries))
          .accept(chunk);
    }
    directions.values().forEach(Direction::finish);
    return entries;
  }

  private static Side likelySender(MmdvmFrame frame) {
    if (MmdvmMessage.decode(frame) instanceof MmdvmMessage.Traffic traffic) {
      // A modem's NXDN control byte is 0 too, but only where it found no sync word.
      boolean unsynced =
          traffic.type() == MmdvmType.NXDN_DATA
              && !traffic.bits().slice(0, Framing.SYNC.length()).equals(Framing.SYNC);
      return traffic.control() != 0 || unsynced ? Side.CHIP : Side.HOST;
    }
    return MmdvmType.of(frame.type())
        .filter(type -> type.fits(Side.CHIP, frame.payloadBytes()))
        .map(type -> Side.CHIP)
        .orElse(Side.HOST);
  }

  /** The bytes of one sender, or those of no named sender. */
  private static final class Direction implements MmdvmHunter.Taker {
    private final Optional<Side> sender;
    private final List<Entry> entries;
    private final MmdvmHunter hunter = new MmdvmHunter(this);

    /** A log repeats a few frames many thousand times, and they are held once. */
    private final Map<MmdvmFrame, MmdvmFrame> seen = new HashMap<>();

    private Bits.Builder stray = Bits.builder(0);
    private Place start;

    Direction(Optional<Side> sender, Place first, List<Entry> entries) {
      this.sender = sender;
      this.entries = entries;
      start = first;
    }

    void accept(LinkLog.Chunk chunk) {
      byte[] bytes = chunk.bytes().toBytes();
      if (hunter.heldBytes() > 0 && isOneFrame(bytes)) {
        finish();
      }
      byte[] one = new byte[1];
      for (byte value : bytes) {
        start = hunter.heldBytes() == 0 ? chunk.place() : start;
        one[0] = value;
        hunter.accept(one, 1);
      }
      reportStray("not a frame");
    }

    void finish() {
      hunter.discard(this::skip);
      reportStray("a frame is cut short");
    }

    @Override
    public void take(MmdvmFrame frame) {
      reportStray("not a frame");
      Side side = sender.orElseGet(() -> likelySender(frame));
      entries.add(new Sent(start, side, seen.computeIfAbsent(frame, first -> first)));
    }

    @Override
    public void skip(int value) {
      if (value != 0 || stray.length() > 0) {
        stray.append(value, 8);
      }
    }

    private void reportStray(String error) {
      if (stray.length() > 0) {
        entries.add(new Stray(start, error, stray.build()));
        stray = Bits.builder(0);
      }
    }

    /** A line that is a known frame by itself is not the rest of the one before. */
    private static boolean isOneFrame(byte[] bytes) {
      int size = bytes.length - MmdvmFrame.HEADER_BYTES;
      return size >= 0
          && (bytes[0] & 0xff) == MmdvmFrame.START
          && (bytes[1] & 0xff) == bytes.length
          && MmdvmType.of(bytes[2] & 0xff)
              .filter(type -> type.fits(Side.HOST, size) || type.fits(Side.CHIP, size))
              .isPresent();
    }
  }
}
