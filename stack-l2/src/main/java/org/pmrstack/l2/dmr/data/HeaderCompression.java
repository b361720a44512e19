package org.pmrstack.l2.dmr.data;

import java.util.Map;
import org.pmrstack.l2.internal.Fields;
import org.pmrstack.phy.Bits;

/**
 * The HC bit of U_HEAD and C_HEAD, which repeats what the service access point says (TS 102 361-1
 * V2.3.1 clause 9.3.17A). V2.5.1 has dropped it, so it is sent and shown, but not relied on.
 */
final class HeaderCompression {
  private static final int BIT = 2;
  private static final int SAP_COMPRESSED_TCP = 2;

  private HeaderCompression() {}

  static Bits mark(Bits header, int sap) {
    boolean compressed = sap == SAP_COMPRESSED_TCP || sap == DataHeader.SAP_COMPRESSED_UDP;
    return compressed ? header.flip(BIT) : header;
  }

  static Map<String, Object> addTo(Map<String, Object> fields, Bits header) {
    return new Fields(fields).put("header_compression", header.bit(BIT) == 1).build();
  }
}
