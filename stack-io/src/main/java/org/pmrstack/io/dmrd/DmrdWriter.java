package org.pmrstack.io.dmrd;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l2.dmr.Burst;
import org.pmrstack.l2.dmr.DataType;
import org.pmrstack.l3.SymbolReceiver;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.event.Message;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SymbolSink;

/**
 * Writes a DMR transmission as DMRD packets, back to back. Like a hotspot, it listens to the
 * symbols to find the bursts and their parties, and passes on all but idle ones. The caller's ID
 * stands for the repeater's.
 */
public final class DmrdWriter implements SymbolSink {
  private static final Set<DataType> OPENINGS =
      Set.of(DataType.VOICE_LC_HEADER, DataType.DATA_HEADER, DataType.CSBK, DataType.MBC_HEADER);

  private final OutputStream out;
  private final SymbolReceiver receiver = new SymbolReceiver(Set.of(Protocol.DMR), this::hear);
  private final Slot[] slots = {new Slot(), new Slot()};

  /** Waits for its message, which follows it and may name the parties. */
  private @Nullable Frame pending;

  private static final class Slot {
    int source;
    int target;
    boolean individual;
    int stream;
    int sequence;
    @Nullable DataType lastType;
  }

  public DmrdWriter(OutputStream out) {
    this.out = out;
  }

  @Override
  public void send(Bits dibits) {
    receiver.send(dibits);
  }

  @Override
  public void pause(int symbols) {
    receiver.pause(symbols);
  }

  /** Writes the last packets. */
  public void finish() {
    receiver.flush();
    writePending();
  }

  private void hear(Event event) {
    if (event instanceof Frame frame) {
      writePending();
      pending = frame.received().length() < Burst.BITS ? null : frame;
    } else if (event instanceof Message message && pending != null && opensStream(pending)) {
      Map<String, Object> fields = message.fields();
      if (fields.get("source") instanceof Integer source
          && fields.get("target") instanceof Integer target) {
        Slot slot = slotOf(pending);
        slot.source = source;
        slot.target = target;
        slot.individual = !Boolean.TRUE.equals(fields.get("group"));
      }
    }
  }

  private void writePending() {
    Frame frame = pending;
    pending = null;
    if (frame == null || typeOf(frame) == DataType.IDLE) {
      return;
    }
    Slot slot = slotOf(frame);
    DataType type = typeOf(frame);
    Bits burst =
        frame.received().slice(frame.received().length() - Burst.BITS, frame.received().length());
    if (opensStream(frame) && !(type == DataType.VOICE_LC_HEADER && slot.lastType == type)) {
      slot.stream = drawStream(slot.stream, burst);
      slot.sequence = 0;
    }
    slot.lastType = type;
    int flags =
        (slot == slots[1] ? DmrdPacket.SLOT_2 : 0)
            | (slot.individual ? DmrdPacket.INDIVIDUAL : 0)
            | (type == null ? voiceFlags(frame) : DmrdPacket.DATA | type.code());
    int sequence = slot.sequence++ & 0xFF;
    try {
      out.write(
          new DmrdPacket(sequence, slot.source, slot.target, slot.source, flags, slot.stream, burst)
              .encode());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Differs from stream to stream, yet the same transmission gives the same file. */
  private static int drawStream(int last, Bits burst) {
    CRC32 hash = new CRC32();
    hash.update(Bits.concat(Bits.of(last, 32), burst).toBytes());
    return (int) hash.getValue();
  }

  /** The kinds are voice_a to voice_f. */
  private static int voiceFlags(Frame frame) {
    int place = frame.kind().charAt(frame.kind().length() - 1) - 'a';
    return place == 0 ? DmrdPacket.VOICE_SYNC : place;
  }

  private static boolean opensStream(Frame frame) {
    DataType type = typeOf(frame);
    return type != null && OPENINGS.contains(type);
  }

  /** Null for speech. */
  private static @Nullable DataType typeOf(Frame frame) {
    return Stream.of(DataType.values())
        .filter(type -> type.id().equals(frame.kind()))
        .findFirst()
        .orElse(null);
  }

  private Slot slotOf(Frame frame) {
    return slots[frame.channel().slot().orElse(1) - 1];
  }
}
