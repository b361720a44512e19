package org.pmrstack.l2.dmr;

import java.util.Locale;
import org.pmrstack.l2.Coded;
import org.pmrstack.l2.fec.Bptc;
import org.pmrstack.l2.fec.Code;
import org.pmrstack.l2.fec.Trellis;
import org.pmrstack.l2.fec.Uncoded;

/** What a data burst carries (TS 102 361-1 clause 9.3.6). */
public enum DataType implements Coded {
  PI_HEADER(0, 0x6969, 80),
  VOICE_LC_HEADER(1, 0x969696, 72),
  TERMINATOR_WITH_LC(2, 0x999999, 72),
  CSBK(3, 0xA5A5, 80),
  MBC_HEADER(4, 0xAAAA, 80),
  MBC_CONTINUATION(5, 0, 96),
  DATA_HEADER(6, 0xCCCC, 80),
  RATE_1_2_DATA(7, 0x0F0, 96),
  RATE_3_4_DATA(8, 0x1FF, 144),
  IDLE(9, 0, 96),
  RATE_1_DATA(10, 0x10F, 192),
  /** Unified single block data. */
  USBD(11, 0x3333, 80),
  RESERVED_12(12, 0, 96),
  RESERVED_13(13, 0, 96),
  RESERVED_14(14, 0, 96),
  RESERVED_15(15, 0, 96);

  private final int code;
  private final int mask;
  private final int infoBits;
  private final String id = name().toLowerCase(Locale.ROOT);

  DataType(int code, int mask, int infoBits) {
    this.code = code;
    this.mask = mask;
    this.infoBits = infoBits;
  }

  @Override
  public int code() {
    return code;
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
