package org.pmrstack.l3.radio;

import static com.google.common.base.Preconditions.checkArgument;

import org.pmrstack.phy.Bits;

/** What a message carries. */
public sealed interface Content {
  /** What a radio needs in order to send this. */
  Capability capability();

  /** A text message. */
  record Text(String text) implements Content {
    @Override
    public Capability capability() {
      return Capability.TEXT;
    }
  }

  /** A number whose meaning the users have agreed on. */
  record Status(int value) implements Content {
    @Override
    public Capability capability() {
      return Capability.STATUS;
    }
  }

  /** One or more octets. */
  record Data(Bearer bearer, Bits octets) implements Content {
    /** Checks the length. */
    public Data {
      checkArgument(
          octets.length() > 0 && octets.length() % 8 == 0,
          "data is one or more octets, not %s bits",
          octets.length());
    }

    /** Copies the octets. */
    public Data(Bearer bearer, byte[] octets) {
      this(bearer, Bits.fromBytes(octets));
    }

    @Override
    public Capability capability() {
      return switch (bearer) {
        case PACKET -> Capability.PACKET_DATA;
        case SHORT -> Capability.SHORT_DATA;
        case SLOW, APPENDED -> Capability.CALL_DATA;
      };
    }
  }

  /** The service that carries data. */
  enum Bearer {
    /** DMR packets, dPMR data of types 1 to 3, NXDN data calls. */
    PACKET,
    /** DMR raw short data, dPMR short appended data, NXDN short data calls. */
    SHORT,
    /** Beside the speech of a dPMR call. */
    SLOW,
    /** After the speech of a dPMR call. */
    APPENDED
  }
}
