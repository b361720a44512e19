package org.pmrstack.chip.mmdvm.wire;

import java.util.Arrays;
import java.util.Optional;
import org.pmrstack.l3.event.Protocol;

/** The two of a board's modes that we speak. */
public enum MmdvmMode {
  DMR(Protocol.DMR, 0x02, 2, 0.06),
  NXDN(Protocol.NXDN48, 0x10, 5, 0.08);

  /** The state in which a modem listens for all its enabled modes. */
  public static final int IDLE = 0;

  private final Protocol protocol;
  private final int flag;
  private final int state;
  private final double periodSeconds;

  MmdvmMode(Protocol protocol, int flag, int state, double periodSeconds) {
    this.protocol = protocol;
    this.flag = flag;
    this.state = state;
    this.periodSeconds = periodSeconds;
  }

  /**
   * The mode of a system.
   *
   * @throws UnsupportedOperationException if a board has none
   */
  public static MmdvmMode of(Protocol protocol) {
    return Arrays.stream(values())
        .filter(mode -> mode.protocol == protocol)
        .findFirst()
        .orElseThrow(
            () ->
                new UnsupportedOperationException(
                    "an MMDVM has dmr and nxdn48, and not " + protocol.id()));
  }

  public static Optional<MmdvmMode> ofState(int state) {
    return Arrays.stream(values()).filter(mode -> mode.state == state).findFirst();
  }

  public Protocol protocol() {
    return protocol;
  }

  /** Its bit among the enabled modes and the capabilities. */
  public int flag() {
    return flag;
  }

  public boolean isIn(int flags) {
    return (flags & flag) != 0;
  }

  /** Its number in SET_MODE and in the status. */
  public int state() {
    return state;
  }

  /** From one frame of a transmission to the next. */
  public double periodSeconds() {
    return periodSeconds;
  }
}
