package org.pmrstack.chip.spi;

import java.util.Set;
import org.pmrstack.l3.event.Protocol;

/** The chips that are driven through registers on an SPI bus. */
public enum SpiChip {
  HR_C5000(Set.of(Protocol.DMR)),
  CMX8341(Set.of(Protocol.DPMR)),
  /** With Function Image 3, as is the CMX7341. */
  CMX7241(Set.of(Protocol.NXDN48, Protocol.NXDN96, Protocol.DCR, Protocol.T102, Protocol.ANALOG)),
  CMX7341(Set.of(Protocol.NXDN48, Protocol.NXDN96, Protocol.DCR, Protocol.T102, Protocol.ANALOG)),
  /** Driven as an HR_C5000 whose registers answer to another command. We lack its data sheet. */
  HR_C6000(Set.of(Protocol.DMR));

  @SuppressWarnings("ImmutableEnumChecker") // Set.of is immutable.
  private final Set<Protocol> protocols;

  SpiChip(Set<Protocol> protocols) {
    this.protocols = protocols;
  }

  /** The systems that it speaks. */
  public Set<Protocol> protocols() {
    return protocols;
  }

  void require(Protocol protocol) {
    if (!protocols.contains(protocol)) {
      throw new UnsupportedOperationException("the " + this + " does not speak " + protocol.id());
    }
  }

  boolean isHr() {
    return this == HR_C5000 || this == HR_C6000;
  }

  /** The command that reaches an HR chip's main registers. */
  int registerCommand() {
    return this == HR_C6000 ? 0x04 : 0x00;
  }

  /** A CML chip's product identification code, which is its number read as hex. */
  int ident() {
    return Integer.parseInt(name().substring("CMX".length()), 16);
  }
}
