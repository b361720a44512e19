package org.pmrstack.l2.dpmr;

import org.pmrstack.l2.Coded;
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

  /** What the call carries. */
  public enum Mode implements Coded {
    VOICE(0),
    VOICE_AND_SLOW_DATA(1),
    /** Data without FEC. */
    TYPE_1_DATA(2),
    /** Data with FEC. */
    TYPE_2_DATA(3),
    /** Packets with ARQ. */
    TYPE_3_DATA(4),
    /** Voice, and then type 2 data. */
    VOICE_AND_APPENDED_DATA(5),
    /** A service that the call information names, such as short appended data. */
    APPENDED_DATA(6),
    RESERVED(7);

    private final int code;

    Mode(int code) {
      this.code = code;
    }

    @Override
    public int code() {
      return code;
    }

    /** Whether a call in this mode has speech. */
    public boolean hasVoice() {
      return this == VOICE || this == VOICE_AND_SLOW_DATA || this == VOICE_AND_APPENDED_DATA;
    }
  }

  /** The vocoder. */
  public enum Version implements Coded {
    /** AMBE+2. */
    STANDARD(0),
    /** Reserved for a Chinese vocoder. */
    CHINESE(1),
    RALCWI(2),
    /** A maker's own content; radios send it when their voice scrambler is on. */
    MANUFACTURER(3);

    private final int code;

    Version(int code) {
      this.code = code;
    }

    @Override
    public int code() {
      return code;
    }
  }

  /** The way that the call goes. */
  public enum Format implements Coded {
    /** A broadcast, which radios accept whatever its called ID. */
    CALL_ALL(0),
    PEER_TO_PEER(1),
    UPLINK(2),
    DOWNLINK(3);

    private final int code;

    Format(int code) {
      this.code = code;
    }

    @Override
    public int code() {
      return code;
    }
  }

  /** An ordinary call from radio to radio. */
  public static Communication of(Mode mode) {
    return new Communication(mode, Version.STANDARD, Format.PEER_TO_PEER, false);
  }

  public Communication withMode(Mode carried) {
    return new Communication(carried, version, format, emergency);
  }
}
