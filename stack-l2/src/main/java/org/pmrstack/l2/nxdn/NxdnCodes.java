package org.pmrstack.l2.nxdn;

import org.pmrstack.l2.fec.CodingChain;
import org.pmrstack.l2.fec.ConvolutionalCode;
import org.pmrstack.l2.fec.Crc;
import org.pmrstack.l2.fec.Interleaver;
import org.pmrstack.l2.fec.Puncturer;

/** The channel coding of NXDN (TS 1-A clause 4.5), which DCR and T102 share. */
public final class NxdnCodes {
  private static final ConvolutionalCode CODE =
      ConvolutionalCode.zeroTailed("1+D3+D4", "1+D+D2+D4");

  /** Slow associated control channel: structure, RAN and 18 bits (4.5.2.1). */
  public static final CodingChain SACCH =
      coded("nxdn.sacch", 26, crc(6, 0x27))
          .then(Puncturer.dropping(12, 5, 11))
          .then(Interleaver.writeRowsReadColumns(5, 12))
          .build(60);

  /** Fast associated control channel 1 (4.5.2.2). Two make a Type-D FACCH3 or UDCH2. */
  public static final CodingChain FACCH1 =
      coded("nxdn.facch1", 80, crc(12, 0x80F))
          .then(Puncturer.dropping(4, 1))
          .then(Interleaver.writeRowsReadColumns(9, 16))
          .build(144);

  /** User data channel, and FACCH2: structure, RAN and 176 bits (4.5.2.3). */
  public static final CodingChain UDCH =
      coded("nxdn.udch", 184, crc(15, 0x4CC5))
          .then(Puncturer.dropping(14, 3, 11))
          .then(Interleaver.writeRowsReadColumns(29, 12))
          .build(348);

  /** Outbound common access channel: structure, RAN, 144 bits and 3 zeros (4.5.1.1). */
  public static final CodingChain CAC =
      coded("nxdn.cac", 155, crc(16, 0x1021))
          .then(Puncturer.dropping(14, 3, 11))
          .then(Interleaver.writeRowsReadColumns(25, 12))
          .build(300);

  /** Inbound long CAC: structure, RAN and 128 bits (4.5.1.2). */
  public static final CodingChain LONG_CAC =
      coded("nxdn.cac-long", 136, crc(16, 0x1021))
          .then(Puncturer.dropping(26, 1, 7, 9, 11, 19))
          .then(Interleaver.writeRowsReadColumns(21, 12))
          .build(252);

  /** Inbound short CAC: structure, RAN, 96 bits and 2 zeros (4.5.1.3). */
  public static final CodingChain SHORT_CAC =
      coded("nxdn.cac-short", 106, crc(16, 0x1021))
          .then(Interleaver.writeRowsReadColumns(21, 12))
          .build(252);

  /** Type-D's signalling control channel. */
  public static final CodingChain SCCH =
      coded("nxdn.scch", 25, crc(7, 0x09))
          .then(Puncturer.dropping(12, 5, 11))
          .then(Interleaver.writeRowsReadColumns(5, 12))
          .build(60);

  /** The check on a packet's user data (9.3). */
  public static final Crc MESSAGE_CRC = crc(32, 0x04C11DB7);

  private NxdnCodes() {}

  /** Every CRC's register starts as all ones. */
  static Crc crc(int width, int polynomial) {
    return Crc.width(width).polynomial(polynomial).initial(-1 >>> -width);
  }

  private static CodingChain.Builder coded(String name, int dataBits, Crc crc) {
    return CodingChain.named(name, dataBits).then(crc).then(CODE);
  }
}
