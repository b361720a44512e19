package org.pmrstack.l2.dpmr;

import org.pmrstack.l2.LaidOut;
import org.pmrstack.l2.Layout;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/**
 * The three SYScast blocks that follow each message on a mode 3 beacon. After a channel grant, the
 * types 3 and 4 hold the upper 10 and the lower 14 bits of the caller's address.
 */
public record SysCast(
    boolean registrationNeeded,
    int systemCode,
    int secondType,
    int secondData,
    int thirdType,
    int thirdData)
    implements DpmrFrame, LaidOut {

  /** The number of bits sent. */
  public static final int BITS = 216;

  private static final Layout<SysCast> LAYOUT =
      Layout.of(SysCast.class)
          .type("syscast")
          .flag("registrationNeeded")
          .reserved(2)
          .unsigned("systemCode", 14)
          .unsigned("secondType", 3)
          .unsigned("secondData", 14)
          .unsigned("thirdType", 3)
          .unsigned("thirdData", 14)
          .build(51);

  /** Decodes all three. */
  public static Estimate<SysCast> decode(SoftBits received) {
    BlockReader.checkLength("a run of SYScasts", BITS, received);
    return BlockReader.SYSCAST
        .readAll(DpmrCodes.SCRAMBLER.apply(received))
        .map(bits -> LAYOUT.decode(bits).orElseThrow());
  }

  @Override
  public Bits encode() {
    Bits fields = toBits();
    int each = DpmrCodes.SYSCAST.dataBits();
    Bits.Builder sent = Bits.builder(BITS);
    for (int from = 0; from < fields.length(); from += each) {
      sent.append(DpmrCodes.SYSCAST.encode(fields.slice(from, from + each)));
    }
    return DpmrCodes.SCRAMBLER.apply(sent.build());
  }
}
