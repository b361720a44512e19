package org.pmrstack.l2.nxdn;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pmrstack.phy.Bits;

/**
 * The link information channel, which says what the rest of a frame holds (TS 1-A clause 5.2).
 *
 * @param value its seven bits, without parity
 */
public record Lich(int value) {
  private static final int FIRST_HALF_VOICE = 0b100;
  private static final int SECOND_HALF_VOICE = 0b010;

  /** The kinds of radio channel, in the order of their codes. */
  public enum RfChannel {
    /** Type-C control channel. */
    RCCH,
    /** Type-C traffic channel. */
    RTCH,
    /** Conventional channel. */
    RDCH,
    /** Composite control channel, or any channel of a Type-D system. */
    RTCH_C
  }

  /** What follows the LICH. Each has its functional channel type and option bits. */
  public enum Content {
    /** Outbound CAC; with the other options, idle or optional data. */
    CAC(0b00_00),
    LONG_CAC(0b01_00),
    SHORT_CAC(0b11_00),
    /** A SACCH outside any superframe and two FACCH1s: the start or end of a call. */
    SINGLE(0b00_00),
    FACCH2(0b01_00),
    UDCH(0b01_11),
    FACCH1_FACCH1(0b10_00),
    FACCH1_VOICE(0b10_01),
    VOICE_FACCH1(0b10_10),
    VOICE_VOICE(0b10_11),
    /** A quarter of a SACCH superframe, and nothing after it that need be read. */
    IDLE(0b11_00);

    private final int code;

    Content(int code) {
      this.code = code;
    }
  }

  /** Checks the range. */
  public Lich {
    checkArgument(value >> 7 == 0, "a LICH is 0 to 127, not %s", value);
  }

  /** The LICH for this content; outbound means from a repeater. */
  public static Lich of(RfChannel rf, Content content, boolean outbound) {
    Lich lich = new Lich(rf.ordinal() << 5 | content.code << 1 | (outbound ? 1 : 0));
    checkArgument(
        lich.content().equals(Optional.of(content)), "%s is not sent that way on %s", content, rf);
    return lich;
  }

  /** Reads 16 descrambled bits by the symbols' signs. Empty if the parity fails. */
  public static Optional<Lich> decode(Bits dibits) {
    int signs = Framing.fromOuterSymbols(dibits);
    Lich lich = new Lich(signs >> 1);
    return lich.parity() == (signs & 1) ? Optional.of(lich) : Optional.empty();
  }

  /** The 16 bits before scrambling. */
  public Bits encode() {
    return Framing.toOuterSymbols(value << 1 | parity(), 8);
  }

  public RfChannel rfChannel() {
    return RfChannel.values()[value >> 5];
  }

  public boolean outbound() {
    return (value & 1) == 1;
  }

  /** What the frame holds; empty for a reserved value. */
  public Optional<Content> content() {
    int function = value >> 3 & 3;
    int option = value >> 1 & 3;
    return Optional.ofNullable(
        rfChannel() == RfChannel.RCCH ? control(function, option) : traffic(function, option));
  }

  /** Whether half 0 or 1 of a frame with a SACCH carries voice. */
  public boolean hasVoiceIn(int half) {
    return rfChannel() != RfChannel.RCCH
        && (value >> 3 & 3) == 0b10
        && (value & (half == 0 ? FIRST_HALF_VOICE : SECOND_HALF_VOICE)) != 0;
  }

  private @Nullable Content control(int function, int option) {
    if (outbound()) {
      return function == 0 && option != 3 ? Content.CAC : null;
    }
    return switch (function) {
      case 1 -> Content.LONG_CAC;
      case 3 -> Content.SHORT_CAC;
      default -> null;
    };
  }

  private static @Nullable Content traffic(int function, int option) {
    return switch (function) {
      case 0 -> option == 0 ? Content.SINGLE : null;
      case 1 -> option == 0 ? Content.FACCH2 : option == 3 ? Content.UDCH : null;
      case 2 -> Content.values()[Content.FACCH1_FACCH1.ordinal() + option];
      default -> Content.IDLE;
    };
  }

  /** It covers the first four bits only. */
  private int parity() {
    return Integer.bitCount(value >> 3) & 1;
  }
}
