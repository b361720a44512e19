package org.pmrstack.l2.dpmr;

import org.pmrstack.l2.fec.BlockCode;
import org.pmrstack.l2.fec.CodingChain;
import org.pmrstack.l2.fec.Crc;
import org.pmrstack.l2.fec.Interleaver;
import org.pmrstack.l2.fec.Lfsr;
import org.pmrstack.l2.fec.Repetition;
import org.pmrstack.l2.fec.Scrambler;
import org.pmrstack.phy.Bits;

/** dPMR's channel coding (TS 102 490 clause 7). */
public final class DpmrCodes {
  static final Crc CRC7 = Crc.width(7).polynomial(0x09);
  static final Crc CRC8 = Crc.width(8).polynomial(0x07);
  static final Interleaver SIX_WORDS = Interleaver.writeRowsReadColumns(6, 12);
  static final Interleaver TEN_WORDS = Interleaver.writeRowsReadColumns(10, 12);

  /** Long enough for the control block and data of the largest packet frame. */
  private static final Bits SEQUENCE = Lfsr.PN9.sequence(0x1FF, 72 + 1440);

  static final Scrambler SCRAMBLER = Scrambler.of(SEQUENCE);

  /** One copy of a header's information, or of an appended data block. */
  public static final CodingChain HEADER =
      words("dpmr.header", 72, CRC8).then(TEN_WORDS).then(SCRAMBLER).build(120);

  /** The control channel of a payload frame, or a packet frame's parameters. */
  public static final CodingChain CCH =
      words("dpmr.cch", 41, CRC7).then(SIX_WORDS).then(SCRAMBLER).build(72);

  /** An END whose two copies are scrambled alike. */
  public static final CodingChain END_RESTART =
      words("dpmr.end-restart", 17, CRC7).then(SCRAMBLER).then(Repetition.times(2)).build(72);

  /** An END whose two copies are scrambled in one run. */
  public static final CodingChain END_CONTINUOUS =
      words("dpmr.end-continuous", 17, CRC7).then(Repetition.times(2)).then(SCRAMBLER).build(72);

  /** Five octets of type 2 data and a zero bit, before they are scrambled with their frame. */
  public static final CodingChain TYPE_2 = words("dpmr.type2", 41, CRC7).then(SIX_WORDS).build(72);

  /** One SYScast, before it is scrambled with the other two. */
  public static final CodingChain SYSCAST =
      words("dpmr.syscast", 17, CRC7).then(Repetition.times(2)).then(SIX_WORDS).build(72);

  private DpmrCodes() {}

  /** What scrambles so many bits that follow a control block in the same run. */
  static Bits sequenceAfterControl(int length) {
    return SEQUENCE.slice(CCH.codedBits(), CCH.codedBits() + length);
  }

  private static CodingChain.Builder words(String name, int dataBits, Crc crc) {
    return CodingChain.named(name, dataBits).then(crc).then(BlockCode.HAMMING_12_8);
  }
}
