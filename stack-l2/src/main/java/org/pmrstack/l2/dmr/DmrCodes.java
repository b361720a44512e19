package org.pmrstack.l2.dmr;

import java.util.function.IntFunction;
import org.pmrstack.l2.Received;
import org.pmrstack.l2.fec.BlockCode;
import org.pmrstack.l2.fec.Bptc;
import org.pmrstack.l2.fec.Checksum;
import org.pmrstack.l2.fec.CodingChain;
import org.pmrstack.l2.fec.Crc;
import org.pmrstack.l2.fec.Decoded;
import org.pmrstack.l2.fec.ReedSolomon;
import org.pmrstack.l2.fec.Scrambler;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/** The checks and coding chains of ETSI TS 102 361-1 annex B. */
public final class DmrCodes {
  /** CRC-CCITT with no mask, as it ends the last block of an MBC or of UDT (clause B.3.8). */
  public static final Crc CRC_CCITT = Crc.width(16).polynomial(0x1021).finalXor(0xFFFF);

  /** The CRC of a confirmed block before its mask: over the data, then the serial (B.3.10). */
  public static final Crc CRC_9 = Crc.width(9).polynomial(0x259).finalXor(0x1FF);

  /** The CRC of a packet (clause B.3.9). */
  public static final Crc CRC_32 = Crc.width(32).polynomial(0x104C11DB7L).littleEndianWords();

  /** The CRC of a short LC, and the hash of an address (clause B.3.7). */
  public static final Crc CRC_8 = Crc.width(8).polynomial(0x107);

  /** The CRC of a reverse channel command (clause B.3.13). */
  public static final Crc CRC_7 = Crc.width(7).polynomial(0xA7).mask(0x7A);

  /** 80 bits in 196. */
  public static final CodingChain PI_HEADER = withCrc("pi-header", DataType.PI_HEADER);

  /** 72 bits in 196. */
  public static final CodingChain VOICE_LC_HEADER =
      withParity("voice-lc-header", DataType.VOICE_LC_HEADER);

  /** 72 bits in 196. */
  public static final CodingChain TERMINATOR_WITH_LC =
      withParity("terminator", DataType.TERMINATOR_WITH_LC);

  /** 80 bits in 196. */
  public static final CodingChain CSBK = withCrc("csbk", DataType.CSBK);

  /** 80 bits in 196. */
  public static final CodingChain MBC_HEADER = withCrc("mbc-header", DataType.MBC_HEADER);

  /** 80 bits in 196. */
  public static final CodingChain DATA_HEADER = withCrc("data-header", DataType.DATA_HEADER);

  /** 80 bits in 196. */
  public static final CodingChain USBD = withCrc("usbd", DataType.USBD);

  /** 72 bits in the 128 that bursts B to E carry. */
  public static final CodingChain EMBEDDED_LC =
      CodingChain.named("dmr.embedded-lc", 72)
          .then(Checksum.MOD_31)
          .then(Bptc.EMBEDDED_LC)
          .build(128);

  /** 28 bits in the 68 that four CACHs carry. */
  public static final CodingChain SHORT_LC =
      CodingChain.named("dmr.short-lc", 28).then(CRC_8).then(Bptc.SHORT_LC).build(68);

  /** 4 bits in 32. */
  public static final CodingChain REVERSE_CHANNEL =
      CodingChain.named("dmr.reverse-channel", 4).then(CRC_7).then(Bptc.SINGLE_BURST_ODD).build(32);

  private DmrCodes() {}

  /**
   * Decodes one word of a block code. It is ok if it is likelier than noise, or needed few
   * corrections.
   */
  static <T> Received<T> decodeWord(BlockCode code, SoftBits bits, IntFunction<T> read) {
    Decoded word = code.decode(bits);
    double evidence = word.evidenceBits(bits);
    boolean ok = evidence > 0 || word.corrected() <= code.correctableErrors();
    return new Received<>(
        read.apply(word.data().getInt(0, code.dataBits())), word.corrected(), ok, evidence);
  }

  private static CodingChain withCrc(String name, DataType type) {
    return CodingChain.named("dmr." + name, 80)
        .then(CRC_CCITT.mask(type.mask()))
        .then(Bptc.BPTC_196_96)
        .build(196);
  }

  private static CodingChain withParity(String name, DataType type) {
    return CodingChain.named("dmr." + name, 72)
        .then(ReedSolomon.RS_12_9)
        .then(Scrambler.of(Bits.concat(Bits.zeros(72), Bits.of(type.mask(), 24))))
        .then(Bptc.BPTC_196_96)
        .build(196);
  }
}
