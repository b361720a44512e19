package org.pmrstack.l3.event;

import org.pmrstack.phy.Timestamp;

/**
 * A piece of analogue signalling.
 *
 * @param value as people write it: {@code 88.5}, {@code 023}, the digits, or a codeword in hex
 */
public record Signal(Timestamp time, Type type, String value) implements Event {
  /** The kinds of analogue signalling. */
  public enum Type {
    CTCSS,
    DCS,
    DTMF,
    SELCALL,
    MPT1327
  }

  @Override
  public Channel channel() {
    return Channel.of(Protocol.ANALOG);
  }
}
