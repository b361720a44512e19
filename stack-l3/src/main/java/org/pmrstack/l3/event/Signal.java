package org.pmrstack.l3.event;

import java.util.Optional;
import org.pmrstack.phy.Timestamp;
import org.pmrstack.phy.analog.Ctcss;
import org.pmrstack.phy.analog.Dcs;
import org.pmrstack.phy.analog.SubAudio;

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

  /** The tone or code, if this is CTCSS or DCS. */
  public Optional<SubAudio> subAudio() {
    return switch (type) {
      case CTCSS -> Optional.of(new Ctcss(Double.parseDouble(value)));
      case DCS -> Optional.of(Dcs.parse(value));
      default -> Optional.empty();
    };
  }

  @Override
  public Channel channel() {
    return Channel.of(Protocol.ANALOG);
  }
}
