package org.pmrstack.chip.sicomm;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pmrstack.chip.log.LinkLog;
import org.pmrstack.chip.log.Side;
import org.pmrstack.chip.sicomm.wire.PacketHeader;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.Bits;

/** Dissects a log of a Sicomm link, following the parity setting and the firmware as it goes. */
public final class SicommTrace {
  private Firmware firmware;
  private boolean systemShown;
  private boolean parityOn;
  private @Nullable FieldId unanswered;

  private SicommTrace(SicommChip chip) {
    firmware = new Firmware(chip, Protocol.DMR);
  }

  /** Everything in the log but pad and idle bytes, in order. */
  public static List<Traced> dissect(LinkLog log, SicommChip chip) {
    SicommTrace trace = new SicommTrace(chip);
    List<Traced> found = new ArrayList<>();
    for (LogCutter.Piece piece : LogCutter.cut(log)) {
      found.add(PacketHeader.startsAt(piece.bytes(), 0) ? trace.packet(piece) : trace.stray(piece));
    }
    return List.copyOf(found);
  }

  private Traced stray(LogCutter.Piece piece) {
    Bits bytes = Bits.fromBytes(piece.bytes());
    for (Protocol protocol : List.of(Protocol.DMR, Protocol.DPMR)) {
      Firmware started = new Firmware(firmware.chip(), protocol);
      Bits command = started.startCommand();
      if (bytes.length() >= command.length() && command.padTo(bytes.length()).equals(bytes)) {
        firmware = started;
        systemShown = true;
        return new Traced.Boot(piece.place(), started);
      }
    }
    String hint = bytes.toHex().startsWith("a984") ? " (are the bytes of each word swapped?)" : "";
    String error = piece.bytes().length + " bytes without the start bytes 84 A9 61" + hint;
    return new Traced.Malformed(piece.place(), error, bytes);
  }

  private Traced packet(LogCutter.Piece piece) {
    try {
      Packet packet = parse(piece.bytes());
      followFirmware(packet);
      Side sender = piece.sender().orElseGet(() -> likelySender(packet));
      List<Field> fields = packet.fields(firmware, sender);
      followSettings(packet, sender, fields);
      return new Traced.Dissected(piece.place(), sender, firmware, packet, fields);
    } catch (MalformedPacketException e) {
      return new Traced.Malformed(
          piece.place(), String.valueOf(e.getMessage()), Bits.fromBytes(piece.bytes()));
    }
  }

  /** A log may start with parity already on, so a correct parity field is believed at any time. */
  private Packet parse(byte[] bytes) throws MalformedPacketException {
    if (Packet.hasParityMark(bytes)) {
      try {
        Packet checked = Packet.parse(bytes, true);
        if (parityOn || isWellFormed(checked, Side.HOST) || isWellFormed(checked, Side.CHIP)) {
          return checked;
        }
      } catch (MalformedPacketException e) {
        if (parityOn) {
          throw e;
        }
      }
    }
    return Packet.parse(bytes, false);
  }

  private void followFirmware(Packet packet) {
    Optional<FieldTable.Entry> first = FieldTable.find(firmware, packet.body().getInt(0, 8));
    if (first.isPresent() && (packet.type() & (Packet.CODEC | Packet.EXTERNAL_VOCODER)) == 0) {
      boolean shared = first.get().id().name().startsWith("DIGC_");
      int type = shared ? packet.packetType() : first.get().packetType();
      // DIGC_FS1 has dPMR's type, but is DMR's test pattern too.
      boolean inDoubt = systemShown && first.get().id() == FieldId.DIGC_FS1;
      if (!inDoubt && (type == Packet.DMR || type == Packet.DPMR)) {
        systemShown = true;
        firmware = new Firmware(firmware.chip(), type == Packet.DMR ? Protocol.DMR : Protocol.DPMR);
      }
    }
  }

  private Side likelySender(Packet packet) {
    if (isAnswer(packet)) {
      return Side.CHIP;
    }
    if (packet.isRead()) {
      boolean report = packet.body().length() > 8 && !hasQuery(packet);
      return report && (isWellFormed(packet, Side.CHIP) || !isWellFormed(packet, Side.HOST))
          ? Side.CHIP
          : Side.HOST;
    }
    return !isWellFormed(packet, Side.HOST) && isWellFormed(packet, Side.CHIP)
        ? Side.CHIP
        : Side.HOST;
  }

  private boolean isAnswer(Packet packet) {
    Bits body = packet.body();
    int code = body.getInt(0, 8);
    if (body.length() == 8) {
      return code == FieldId.DIGC_DATA_FRAME.code() || code == FieldId.DPMR_SLD.code();
    }
    boolean zeroStatus = body.length() == 16 && body.getInt(8, 8) == 0 && !packet.isRead();
    return code == FieldId.ACK_MESSAGE.code()
        || zeroStatus
            && (code == FieldId.CHAN_D.code() || unanswered != null && unanswered.code() == code);
  }

  /** Whether it is one read request with arguments. */
  private boolean hasQuery(Packet packet) {
    return fieldsIfAny(packet, Side.HOST).size() == 1;
  }

  private boolean isWellFormed(Packet packet, Side sender) {
    return !fieldsIfAny(packet, sender).isEmpty() || (packet.type() & Packet.CODEC) != 0;
  }

  private List<Field> fieldsIfAny(Packet packet, Side sender) {
    try {
      return packet.fields(firmware, sender);
    } catch (MalformedPacketException e) {
      return List.of();
    }
  }

  private void followSettings(Packet packet, Side sender, List<Field> fields) {
    for (Field field : fields) {
      if (field.holds(FieldId.PARITY_ENABLE)) {
        parityOn = field.flag("enable");
      } else if (AckCode.READY.isIn(field)) {
        parityOn = false;
      } else if (packet.parity() && field.id() != FieldId.PARITY_ENABLE) {
        parityOn = true;
      }
      if (sender == Side.HOST) {
        unanswered = field.id();
      } else if (field.id() == unanswered || field.holds(FieldId.ACK_MESSAGE) && !packet.isRead()) {
        unanswered = null;
      }
    }
  }
}
