package org.pmrstack.chip.sicomm.driver;

import static com.google.common.base.Preconditions.checkArgument;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.pmrstack.chip.link.ByteLink;
import org.pmrstack.chip.log.Side;
import org.pmrstack.chip.sicomm.AckCode;
import org.pmrstack.chip.sicomm.Field;
import org.pmrstack.chip.sicomm.Firmware;
import org.pmrstack.chip.sicomm.MalformedPacketException;
import org.pmrstack.chip.sicomm.Packet;
import org.pmrstack.chip.sicomm.internal.PacketHunter;

/** The host's end of a link: packets out, with parity if that is on, and sound packets in. */
final class PacketPort {
  /** A chip that floods the link must not keep the driver from its timers. */
  private static final int MAX_READS = 16;

  /** What the chip does about parity. */
  enum Parity {
    UNKNOWN,
    OFF,
    ON
  }

  private final ByteLink link;
  private final Firmware firmware;
  private final PacketHunter hunter = new PacketHunter(this::take);
  private final byte[] buffer = new byte[1024];
  private final List<List<Field>> received = new ArrayList<>();
  private Parity parity = Parity.UNKNOWN;

  PacketPort(ByteLink link, Firmware firmware) {
    this.link = link;
    this.firmware = firmware;
  }

  /** Refuses a packet that could change the chip's firmware, which any unknown field might. */
  static Packet checkHarmless(Firmware firmware, Packet packet) {
    checkArgument(packet.packetType() != Packet.PROGRAM, "program packets are refused");
    try {
      for (Field field : packet.fields(firmware, Side.HOST)) {
        checkArgument(
            !field.id().writesFlash(), "%s changes the flash, and is refused", field.id());
      }
    } catch (MalformedPacketException e) {
      throw new IllegalArgumentException("the packet is refused: " + e.getMessage(), e);
    }
    return packet;
  }

  Firmware firmware() {
    return firmware;
  }

  void setParity(Parity setting) {
    parity = setting;
  }

  void send(Packet packet) throws IOException {
    write(checkHarmless(firmware, packet).withParity(parity == Parity.ON).toBytes());
  }

  /** Sends bytes as they are, for booting. */
  void write(byte[] bytes) throws IOException {
    link.write(bytes);
  }

  /** The fields of each packet that has come since the last call. */
  List<List<Field>> receive(double seconds) throws IOException {
    int count;
    int reads = 0;
    do {
      count = link.read(buffer, Duration.ZERO);
      hunter.accept(buffer, count, seconds);
    } while (count > 0 && ++reads < MAX_READS);
    List<List<Field>> packets = List.copyOf(received);
    received.clear();
    return packets;
  }

  void close() throws IOException {
    link.close();
  }

  /** A chip that has restarted has forgotten parity, so that news counts without it. */
  private boolean take(byte[] bytes) {
    List<Field> fields = parity == Parity.OFF ? List.of() : read(bytes, true);
    if (fields.isEmpty()) {
      fields = read(bytes, false);
      if (parity == Parity.ON && !(fields.size() == 1 && isRestart(fields.get(0)))) {
        return false;
      }
    }
    return !fields.isEmpty() && received.add(fields);
  }

  static boolean isRestart(Field field) {
    return AckCode.READY.isIn(field) || AckCode.NOT_LOADED.isIn(field);
  }

  private List<Field> read(byte[] bytes, boolean withParity) {
    try {
      return Packet.parse(bytes, withParity).fields(firmware, Side.CHIP);
    } catch (MalformedPacketException e) {
      return List.of();
    }
  }
}
