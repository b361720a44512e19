package org.pmrstack.l2.dmr;

import java.util.Locale;
import org.pmrstack.l2.fec.Bptc;
import org.pmrstack.l2.fec.Code;
import org.pmrstack.l2.fec.Trellis;
import org.pmrstack.l2.fec.Uncoded;

/** What a data burst carries (TS 102 361-1 clause 9.3.6), in the order of the codes. */
public enum DataType {
  PI_HEADER(0x6969, 80),
  VOICE_LC_HEADER(0x969696, 72),
  TERMINATOR_WITH_LC(0x999999, 72),
  CSBK(0xA5A5, 80),
  MBC_HEADER(0xAAAA, 80),
  MBC_CONTINUATION(0, 96),
  DATA_HEADER(0xCCCC, 80),
  RATE_1_2_DATA(0x0F0, 96),
  RATE_3_4_DATA(0x1FF, 144),
  IDLE(0, 96),
  RATE_1_DATA(0x10F, 192),
  /** Unified single block data. */
  USBD(0x3333, 80),
  RESERVED_12(0, 96),
  RESERVED_13(0, 96),
  RESERVED_14(0, 96),
  RESERVED_15(0, 96);

  private final int mask;
  private final int infoBits;
  private final String id = name().toLowerCase(Locale.ROOT);

  DataType(int mask, int infoBits) {
    this.mask = mask;
    this.infoBits = infoBits;
  }

  /** The name in lower case, which is also the kind of a frame that is reported. */
  public String id() {
    return id;
  }

  /** What is added to its check (clause B.3.12); for data, to the CRC-9 of a confirmed block. */
  public int mask() {
    return mask;
  }

  /** The bits before the check that every burst of this type has; all of them if there is none. */
  public int infoBits() {
    return infoBits;
  }

  /** The bits that go into the FEC. */
  public int payloadBits() {
    return Math.max(96, infoBits);
  }

  /** Whether one burst holds a check of its own, whatever came before it. */
  boolean hasCheck() {
    return infoBits < 96;
  }

  /** The code that makes 196 bits of the payload. */
  public Code fec() {
    return switch (this) {
      case RATE_3_4_DATA -> Trellis.RATE_3_4;
      case RATE_1_DATA -> Uncoded.RATE_1;
      default -> Bptc.BPTC_196_96;
    };
  }
}
