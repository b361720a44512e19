package org.pmrstack.l2.dpmr;

import org.pmrstack.l2.Layout;

/** The fields M, V, F and EP, which a header states and every payload frame repeats. */
public record Communication(Mode mode, Version version, Format format, boolean emergency) {
  static final Layout<Communication> LAYOUT =
      Layout.of(Communication.class)
          .enumerated("mode", 3)
          .enumerated("version", 2)
          .enumerated("format", 2)
          .flag("emergency")
          .build(8);

  /** What the call carries. The ordinal is the number on air. */
  public enum Mode {
    VOICE,
    VOICE_AND_SLOW_DATA,
    /** Data without FEC. */
    TYPE_1_DATA,
    /** Data with FEC. */
    TYPE_2_DATA,
    /** Packets with ARQ. */
    TYPE_3_DATA,
    /** Voice, and then type 2 data. */
    VOICE_AND_APPENDED_DATA,
    /** A service that the call information names, such as short appended data. */
    APPENDED_DATA,
    RESERVED;

    /** Whether a call in this mode has speech. */
    public boolean hasVoice() {
      return this == VOICE || this == VOICE_AND_SLOW_DATA || this == VOICE_AND_APPENDED_DATA;
    }
  }

  /** The vocoder. The ordinal is the number on air. */
  public enum Version {
    /** AMBE+2. */
    STANDARD,
    /** Reserved for a Chinese vocoder. */
    CHINESE,
    RALCWI,
    /** A maker's own content; radios send it when their voice scrambler is on. */
    MANUFACTURER
  }

  /** The way that the call goes. The ordinal is the number on air. */
  public enum Format {
    /** A broadcast, which radios accept whatever its called ID. */
    CALL_ALL,
    PEER_TO_PEER,
    UPLINK,
    DOWNLINK
  }

  /** An ordinary call from radio to radio. */
  public static Communication of(Mode mode) {
    return new Communication(mode, Version.STANDARD, Format.PEER_TO_PEER, false);
  }

  public Communication withMode(Mode carried) {
    return new Communication(carried, version, format, emergency);
  }
}
