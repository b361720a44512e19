package org.pmrstack.chip.mmdvm.wire;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.pmrstack.chip.log.Side;

/** The frame types that DMR and NXDN need, with the payload sizes that each end gives them. */
public enum MmdvmType {
  GET_VERSION(0x00, bytes(0), count -> count > 0),
  /** Releases of the firmware add a byte of space for each new mode. */
  GET_STATUS(0x01, bytes(0), count -> count >= 9 && count <= 21),
  SET_CONFIG(0x02, bytes(23, 37), bytes()),
  SET_MODE(0x03, bytes(1), bytes()),
  SET_FREQ(0x04, bytes(14), bytes()),
  DMR_DATA1(0x18, bytes(34), bytes(34, 36)),
  DMR_LOST1(0x19, bytes(), bytes(0)),
  DMR_DATA2(0x1A, bytes(34), bytes(34, 36)),
  DMR_LOST2(0x1B, bytes(), bytes(0)),
  DMR_SHORT_LC(0x1C, bytes(9), bytes()),
  DMR_START(0x1D, bytes(1), bytes()),
  DMR_ABORT(0x1E, bytes(1), bytes()),
  NXDN_DATA(0x40, bytes(49), bytes(49, 51)),
  NXDN_LOST(0x41, bytes(), bytes(0)),
  ACK(0x70, bytes(), bytes(1)),
  NAK(0x7F, bytes(), bytes(2)),
  DEBUG1(0xF1, bytes(), count -> true),
  DEBUG2(0xF2, bytes(), count -> count >= 2),
  DEBUG3(0xF3, bytes(), count -> count >= 4),
  DEBUG4(0xF4, bytes(), count -> count >= 6),
  DEBUG5(0xF5, bytes(), count -> count >= 8);

  private final int code;
  private final IntPredicate fromHost;
  private final IntPredicate fromModem;

  MmdvmType(int code, IntPredicate fromHost, IntPredicate fromModem) {
    this.code = code;
    this.fromHost = fromHost;
    this.fromModem = fromModem;
  }

  public static Optional<MmdvmType> of(int code) {
    return Arrays.stream(values()).filter(type -> type.code == code).findFirst();
  }

  /** The name of any type byte. */
  public static String nameOf(int code) {
    return of(code).map(MmdvmType::name).orElse(String.format("TYPE_%02X", code));
  }

  /** The type that carries the bursts of DMR slot 1 or 2. */
  public static MmdvmType dmrData(int slot) {
    return slot == 1 ? DMR_DATA1 : DMR_DATA2;
  }

  public int code() {
    return code;
  }

  /** Whether this end sends such a frame with a payload of so many bytes. */
  public boolean fits(Side sender, int payloadBytes) {
    return (sender == Side.HOST ? fromHost : fromModem).test(payloadBytes);
  }

  private static IntPredicate bytes(int... counts) {
    return count -> Arrays.stream(counts).anyMatch(allowed -> allowed == count);
  }
}
