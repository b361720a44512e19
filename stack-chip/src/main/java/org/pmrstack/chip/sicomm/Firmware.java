package org.pmrstack.chip.sicomm;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Map;
import org.pmrstack.chip.log.Side;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.Bits;

/**
 * A chip and the system that it was booted for. Together they settle each field's layout.
 *
 * @param protocol DMR or dPMR
 */
public record Firmware(SicommChip chip, Protocol protocol) {
  /** Checks the protocol. */
  public Firmware {
    checkArgument(
        protocol == Protocol.DMR || protocol == Protocol.DPMR,
        "the %s has firmware for dmr and dpmr, not %s",
        chip,
        protocol.id());
  }

  /**
   * A field with these values, named as {@code pmr chip trace} names them. What is left out is
   * zero, and lengths are filled in.
   *
   * @throws IllegalArgumentException if the field has no such value, or one does not fit
   */
  public Field field(FieldId id, Map<String, ?> values) {
    return FieldTable.entry(id).build(this, values);
  }

  /**
   * A field with these bytes after its identifier.
   *
   * @throws IllegalArgumentException if they are too few or too many
   */
  public Field field(FieldId id, Bits data) {
    FieldTable.Entry entry = FieldTable.entry(id);
    return entry
        .read(this, Side.HOST, false, data)
        .or(() -> entry.read(this, Side.CHIP, true, data))
        .filter(field -> field.data().equals(data))
        .orElseThrow(() -> new IllegalArgumentException(id + " cannot hold " + data));
  }

  /** A packet that writes these fields, under the TYPE that the field table gives the last. */
  public Packet write(Field... fields) {
    checkArgument(fields.length > 0, "a packet needs a field");
    return Packet.of(packetType(fields[fields.length - 1].id()), fields);
  }

  /** The SCT3288's boot ROM starts this firmware on these bytes, which are no packet. */
  public Bits startCommand() {
    return Bits.fromHex(protocol == Protocol.DMR ? "74a901000100" : "74a901077000");
  }

  /** Whether either start command begins here. */
  static boolean commandAt(byte[] bytes, int at) {
    return at + 6 <= bytes.length
        && bytes[at] == 0x74
        && bytes[at + 1] == (byte) 0xa9
        && bytes[at + 2] == 0x01;
  }

  private int packetType(FieldId id) {
    return switch (id) {
      case DIGC_DATA_FRAME, DIGC_CALLED_ID_BIN, DIGC_OWN_ID_BIN ->
          protocol == Protocol.DMR ? Packet.DMR : Packet.DPMR;
      case CHAN_D -> Packet.DPMR; // What real hosts send, under either firmware.
      default -> FieldTable.entry(id).packetType();
    };
  }
}
