package org.pmrstack.l2.dmr.app;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Map;
import org.pmrstack.l2.Pdu;
import org.pmrstack.phy.Bits;

/** The messages of Motorola's text service that hold no text. */
public sealed interface TextControl extends Pdu {
  /** A text with this sequence number has arrived. */
  record Ack(int sequence) implements TextControl {
    /** Checks the number. */
    public Ack {
      checkArgument(sequence >> 7 == 0, "the sequence number must be 0 to 127, not %s", sequence);
    }

    @Override
    public String type() {
      return "text_ack";
    }

    @Override
    public Map<String, Object> fields() {
      return Map.of("sequence", sequence);
    }

    @Override
    public Bits toBits() {
      return Octets.withLength(
          sequence < 32
              ? Bits.of(0x9F0000 | sequence, 24)
              : Bits.of(0x9F008000L | (sequence & 31) << 8 | sequence & 0x60, 32));
    }
  }

  /** The sender takes texts. */
  record ServiceAvailable(int capability) implements TextControl {
    /** Checks the range. */
    public ServiceAvailable {
      checkArgument(capability >> 2 == 0, "the capability must be 0 to 3, not %s", capability);
    }

    @Override
    public String type() {
      return "text_service_available";
    }

    @Override
    public Map<String, Object> fields() {
      return Map.of("capability", capability);
    }

    @Override
    public Bits toBits() {
      return Octets.withLength(Bits.of(0xD00000 | capability, 24));
    }
  }

  /** The answer to {@link ServiceAvailable}. */
  record ServiceAck() implements TextControl {
    @Override
    public String type() {
      return "text_service_ack";
    }

    @Override
    public Map<String, Object> fields() {
      return Map.of();
    }

    @Override
    public Bits toBits() {
      return Octets.withLength(Bits.of(0x1F00, 16));
    }
  }
}
