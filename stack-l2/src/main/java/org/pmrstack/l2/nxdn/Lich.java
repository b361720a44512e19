package org.pmrstack.l2.nxdn;

import static com.google.common.base.Preconditions.checkArgument;
import static org.pmrstack.l2.nxdn.Half.Kind.FACCH1;
import static org.pmrstack.l2.nxdn.Half.Kind.OPAQUE;
import static org.pmrstack.l2.nxdn.Half.Kind.VOICE;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pmrstack.l2.Coded;
import org.pmrstack.phy.Bits;

/**
 * The link information channel, which says what the rest of a frame holds (TS 1-A clause 5.2).
 *
 * @param value its seven bits, without parity
 */
public record Lich(int value) {

  /** The kinds of radio channel. */
  public enum RfChannel implements Coded {
    /** Type-C control channel. */
    RCCH(0),
    /** Type-C traffic channel. */
    RTCH(1),
    /** Conventional channel. */
    RDCH(2),
    /** Composite control channel, or any channel of a Type-D system. */
    RTCH_C(3);

    private final int code;

    RfChannel(int code) {
      this.code = code;
    }

    @Override
    public int code() {
      return code;
    }
  }

  /** Where a kind of frame is sent. */
  private enum Use {
    CONTROL_OUTBOUND,
    CONTROL_INBOUND,
    TRAFFIC,
    TYPE_D
  }

  /**
   * The frame formats (table 5.2-2): where each is sent, what its two halves hold, and the values
   * of the functional channel type and option bits that name it, of which the first is sent.
   */
  public enum Content {
    /** Outbound CAC; with the other options, idle or optional data. */
    CAC(Use.CONTROL_OUTBOUND, OPAQUE, OPAQUE, 0b00_00, 0b00_01, 0b00_10),
    LONG_CAC(Use.CONTROL_INBOUND, OPAQUE, OPAQUE, 0b01_00, 0b01_01, 0b01_10, 0b01_11),
    SHORT_CAC(Use.CONTROL_INBOUND, OPAQUE, OPAQUE, 0b11_00, 0b11_01, 0b11_10, 0b11_11),
    /** A SACCH outside any superframe and two FACCH1s: the start or end of a call. */
    SINGLE(Use.TRAFFIC, FACCH1, FACCH1, 0b00_00),
    /** One block for the whole frame, as UDCH is. Only Type-D sends those two in halves. */
    FACCH2(Use.TRAFFIC, FACCH1, FACCH1, 0b01_00),
    UDCH(Use.TRAFFIC, FACCH1, FACCH1, 0b01_11),
    FACCH1_FACCH1(Use.TRAFFIC, FACCH1, FACCH1, 0b10_00),
    FACCH1_VOICE(Use.TRAFFIC, FACCH1, VOICE, 0b10_01),
    VOICE_FACCH1(Use.TRAFFIC, VOICE, FACCH1, 0b10_10),
    VOICE_VOICE(Use.TRAFFIC, VOICE, VOICE, 0b10_11),
    /** A quarter of a SACCH superframe, and nothing after it that need be read. */
    IDLE(Use.TRAFFIC, OPAQUE, OPAQUE, 0b11_00, 0b11_01, 0b11_10, 0b11_11),
    /** One FACCH1 and then guard time. */
    FACCH1_GUARD(Use.TYPE_D, FACCH1, OPAQUE, 0b00_01);

    private final Use use;
    private final List<Half.Kind> halves;
    private final List<Integer> codes;

    Content(Use use, Half.Kind first, Half.Kind second, Integer... codes) {
      this.use = use;
      this.halves = List.of(first, second);
      this.codes = List.of(codes);
    }

    /** What half 0 or 1 holds. */
    public Half.Kind half(int index) {
      return halves.get(index);
    }
  }

  /** Each value's format, looked up once, as the receiver asks for every frame. */
  private static final List<Optional<Content>> CONTENTS =
      IntStream.range(0, 128).mapToObj(value -> new Lich(value).find()).toList();

  /** Checks the range. */
  public Lich {
    checkArgument(value >> 7 == 0, "a LICH is 0 to 127, not %s", value);
  }

  /** The LICH for this content; outbound means from a repeater. */
  public static Lich of(RfChannel rf, Content content, boolean outbound) {
    Lich lich = new Lich(rf.code() << 5 | content.codes.get(0) << 1 | (outbound ? 1 : 0));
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
    return Coded.of(RfChannel.class, value >> 5);
  }

  public boolean outbound() {
    return (value & 1) == 1;
  }

  /** What the frame holds; empty for a reserved value. */
  public Optional<Content> content() {
    return CONTENTS.get(value);
  }

  /** Whether half 0 or 1 of a frame with a SACCH carries voice. */
  public boolean hasVoiceIn(int half) {
    return content().map(content -> content.half(half) == VOICE).orElse(false);
  }

  private Optional<Content> find() {
    return Stream.of(Content.values())
        .filter(content -> allows(content.use) && content.codes.contains(value >> 1 & 15))
        .findFirst();
  }

  private boolean allows(Use use) {
    return switch (use) {
      case CONTROL_OUTBOUND -> rfChannel() == RfChannel.RCCH && outbound();
      case CONTROL_INBOUND -> rfChannel() == RfChannel.RCCH && !outbound();
      case TRAFFIC -> rfChannel() != RfChannel.RCCH;
      case TYPE_D -> rfChannel() == RfChannel.RTCH_C;
    };
  }

  /** It covers the first four bits only. */
  private int parity() {
    return Integer.bitCount(value >> 3) & 1;
  }
}
