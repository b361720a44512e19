package org.pmrstack.chip.oracle;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.pmrstack.chip.oracle.expect.BurstOrders;
import org.pmrstack.chip.oracle.expect.Conversation;
import org.pmrstack.chip.oracle.expect.Cursor;
import org.pmrstack.chip.oracle.expect.InBandDigits;
import org.pmrstack.chip.oracle.expect.Order;
import org.pmrstack.chip.oracle.expect.Part;
import org.pmrstack.chip.oracle.expect.Script;
import org.pmrstack.chip.oracle.expect.Template;
import org.pmrstack.chip.sicomm.Traced;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SymbolSink;
import org.pmrstack.phy.Waveform;

/** What a chip should send: for the commands in a log, or as a plain list of bursts. */
public final class Expectation {
  /** The silence between two dPMR transmissions, of which the log's order tells nothing. */
  private static final int PAUSE_SYMBOLS = 240;

  private final Protocol protocol;
  private final List<Order> orders;
  private final List<String> notes;
  private final Set<TestSignal> patterns;
  private final InBandDigits digits;

  /**
   * A burst or frame.
   *
   * @param kind such as {@code voice_lc_header}, {@code voice_a} or {@code end}
   * @param line the line of the log that orders it
   * @param seconds when it starts, after the start of the first
   * @param bits as on air
   * @param microphone whether its speech is the chip's own, for which silence stands here
   */
  public record Sent(
      String kind, OptionalInt line, double seconds, Bits bits, boolean microphone) {}

  private Expectation(Protocol protocol, Script script) {
    this(protocol, script.orders, List.copyOf(script.notes), script.patterns, script.digits);
  }

  private Expectation(
      Protocol protocol,
      List<Order> orders,
      List<String> notes,
      Set<TestSignal> patterns,
      InBandDigits digits) {
    this.digits = digits;
    this.protocol = protocol;
    this.patterns = Set.copyOf(patterns);
    this.orders = List.copyOf(orders);
    this.notes = List.copyOf(notes);
  }

  /**
   * Exactly these DMR bursts of 264 bits, in one timeslot. A burst's number stands for its line.
   *
   * @throws IllegalArgumentException if there are none or more than 20,000, or if one has a block
   *     that is no codeword
   */
  public static Expectation ofBursts(List<Bits> bursts) {
    return new Expectation(
        Protocol.DMR, BurstOrders.of(bursts), List.of(), Set.of(), InBandDigits.NONE);
  }

  /**
   * Reads a log, as {@link org.pmrstack.chip.sicomm.SicommTrace} dissects it. The chip's side may
   * be left out.
   *
   * @throws IllegalArgumentException if the log holds no packet, or orders more than 20,000 frames
   */
  public static Expectation of(List<Traced> log) {
    Conversation conversation = Conversation.of(log);
    return new Expectation(conversation.firmware().protocol(), Script.of(conversation));
  }

  /** DMR or dPMR, as the log shows. */
  public Protocol protocol() {
    return protocol;
  }

  /** What was assumed, or passed over. */
  public List<String> notes() {
    return notes;
  }

  /** Whether the log orders frames, or else one test signal or analogue signalling. */
  public boolean isVerifiable() {
    return !isEmpty() || testSignal().isPresent() || !digits.equals(InBandDigits.NONE);
  }

  InBandDigits digits() {
    return digits;
  }

  /** The test signal of a debug mode, if the log orders one and no frames. */
  Optional<TestSignal> testSignal() {
    return isEmpty() && patterns.size() == 1 ? patterns.stream().findAny() : Optional.empty();
  }

  /** Whether the log orders no burst or frame. */
  public boolean isEmpty() {
    return orders.isEmpty();
  }

  /** The frames of a chip that is never kept waiting. A real one may add superframes or pauses. */
  public List<Sent> frames() {
    List<Sent> frames = new ArrayList<>();
    double rateHz = waveform().symbolRateHz();
    long symbols = 0;
    for (Slot slot : slots()) {
      symbols += slot.pause + slot.leadIn.length() / 2;
      Template frame = slot.frame;
      boolean open = frame.parts().stream().anyMatch(part -> part.role() == Part.Role.OPEN);
      frames.add(
          new Sent(frame.kind(), frame.place().line(), symbols / rateHz, frame.bits(), open));
      symbols += frame.spacing();
    }
    return List.copyOf(frames);
  }

  /** Sends those frames with their timing. A {@code Modulator} makes the waveform of them. */
  public void send(SymbolSink air) {
    for (Slot slot : slots()) {
      air.pause(slot.pause);
      air.send(Bits.concat(slot.leadIn, slot.frame.bits()));
      air.pause(slot.frame.spacing() - slot.frame.length() / 2);
    }
  }

  List<Order> orders() {
    return orders;
  }

  Waveform waveform() {
    return protocol.waveform().orElseThrow();
  }

  private record Slot(int pause, Bits leadIn, Template frame) {}

  private List<Slot> slots() {
    List<Slot> slots = new ArrayList<>();
    boolean ended = false;
    for (Cursor.Move move : Cursor.START.path(orders, Integer.MAX_VALUE)) {
      boolean single = move.next().index() == 0;
      Bits leadIn =
          single ? ((Order.Single) orders.get(move.next().order() - 1)).leadIn() : Bits.EMPTY;
      slots.add(new Slot(ended ? PAUSE_SYMBOLS : 0, leadIn, move.frame()));
      ended = move.frame().kind().equals("end");
    }
    return slots;
  }
}
