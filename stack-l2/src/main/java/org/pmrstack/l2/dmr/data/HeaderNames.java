package org.pmrstack.l2.dmr.data;

import java.util.Map;
import org.pmrstack.l2.internal.ValueNames;

/** The standard's names for the numbers in data headers. */
final class HeaderNames {
  /** TS 102 361-1 table 9.31. */
  static final Map<Integer, String> SAPS =
      ValueNames.of(
          "0=udt 2=compressed_tcp 3=compressed_udp 4=ip 5=arp 9=proprietary 10=short_data");

  /** TS 102 361-1 table 9.50. */
  static final Map<Integer, String> DEFINED_FORMATS =
      ValueNames.of(
          """
          0=binary 1=bcd 2=seven_bit 3=iso_8859_1 4=iso_8859_2 5=iso_8859_3 6=iso_8859_4
          7=iso_8859_5 8=iso_8859_6 9=iso_8859_7 10=iso_8859_8 11=iso_8859_9 12=iso_8859_10
          13=iso_8859_11 14=iso_8859_13 15=iso_8859_14 16=iso_8859_15 17=iso_8859_16
          18=utf_8 19=utf_16 20=utf_16be 21=utf_16le 22=utf_32 23=utf_32be 24=utf_32le
          """);

  /** TS 102 361-4 table 7.84; 10 and 11 are from later editions. */
  static final Map<Integer, String> UDT_FORMATS =
      ValueNames.of(
          """
          0=binary 1=addresses 2=bcd 3=seven_bit 4=eight_bit 5=nmea 6=ip_address 7=utf_16be
          10=address_and_text 11=lip
          """);

  private HeaderNames() {}
}
