package org.pmrstack.chip.sicomm.wire;

/** The start bytes, LENGTH and TYPE that open each packet. */
public final class PacketHeader {
  public static final int BYTES = 6;
  public static final int START = 0x84a961;

  private PacketHeader() {}

  /** Whether the three start bytes stand here. */
  public static boolean startsAt(byte[] bytes, int at) {
    return at + 3 <= bytes.length
        && ((bytes[at] & 0xff) << 16 | (bytes[at + 1] & 0xff) << 8 | bytes[at + 2] & 0xff) == START;
  }

  /** The LENGTH of the header that starts here. */
  public static int lengthAt(byte[] bytes, int at) {
    return (bytes[at + 3] & 0xff) << 8 | bytes[at + 4] & 0xff;
  }
}
