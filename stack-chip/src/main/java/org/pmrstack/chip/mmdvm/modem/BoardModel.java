package org.pmrstack.chip.mmdvm.modem;

import java.util.OptionalInt;
import java.util.Set;
import org.pmrstack.chip.mmdvm.wire.MmdvmMessage.Version;
import org.pmrstack.chip.mmdvm.wire.MmdvmMode;
import org.pmrstack.phy.Bits;

/**
 * Which board is emulated.
 *
 * @param hotspot MMDVM_HS with one radio, which speaks version 1; else MMDVM, with version 2
 * @param modes those that it can be set to
 * @param rssi what it reports with each sync word
 */
public record BoardModel(boolean hotspot, Set<MmdvmMode> modes, OptionalInt rssi) {
  /** No maker's number, and one that MMDVMHost accepts. */
  private static final int CPU = 9;

  int version() {
    return hotspot ? 1 : 2;
  }

  Version identity() {
    int flags = modes.stream().mapToInt(MmdvmMode::flag).sum();
    return hotspot
        ? Version.first("pmr-stack emulator of MMDVM_HS", Bits.EMPTY)
        : new Version(2, flags, CPU, Bits.zeros(128), "pmr-stack emulator of MMDVM");
  }

  /** The space that an empty queue shows. One frame more fits. */
  int space(MmdvmMode mode) {
    return mode == MmdvmMode.DMR ? (hotspot ? 25 : 10) : (hotspot ? 31 : 83);
  }

  /** How long it waits for GET_STATUS before it goes idle. */
  double watchdogSeconds() {
    return hotspot ? 1 : 2;
  }
}
