package org.pmrstack.l3;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.pmrstack.l2.Layout;
import org.pmrstack.l2.Pdu;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Message;

/**
 * Your own layouts for PDUs that the stack leaves raw, such as a maker's control block. It is an
 * immutable value that stands between any receiver and your listener, so two receivers in one
 * program can have different ones.
 *
 * <p>Your layouts are asked first, in the order added, so a program keeps its own records when a
 * later release learns the same PDU.
 */
public final class MakerPdus {
  private static final MakerPdus NONE = new MakerPdus(List.of());

  /**
   * One layout of yours.
   *
   * @param family the kind of PDU whose payload it reads
   */
  public record Entry(Class<? extends Pdu> family, Layout<? extends Pdu> layout) {}

  private final List<Entry> entries;

  private MakerPdus(List<Entry> entries) {
    this.entries = entries;
  }

  /** No layouts: every message stays as the stack typed it. */
  public static MakerPdus none() {
    return NONE;
  }

  /**
   * These layouts and one more.
   *
   * @param family where the PDU travels: {@code Csbk}, {@code LinkControl}, {@code ShortLc}, {@code
   *     NxdnMessage}, or any other class that a message's PDU has
   * @param layout of the message's payload from its first bit, with a constant for each value that
   *     tells it from the rest of its family
   */
  public <R extends Record & Pdu> MakerPdus with(Class<? extends Pdu> family, Layout<R> layout) {
    checkArgument(
        entries.stream()
            .noneMatch(e -> e.family == family && e.layout.type().equals(layout.type())),
        "the type %s is there already",
        layout.type());
    return new MakerPdus(
        ImmutableList.<Entry>builder().addAll(entries).add(new Entry(family, layout)).build());
  }

  /** The layouts, in the order added. */
  public List<Entry> entries() {
    return entries;
  }

  /** The message with your record as its PDU, or unchanged if none of your layouts reads it. */
  public Message retype(Message message) {
    for (Entry entry : entries) {
      if (entry.family.isInstance(message.pdu())) {
        Optional<? extends Pdu> pdu = entry.layout.decode(message.payload());
        if (pdu.isPresent()) {
          return new Message(
              message.channel(), message.time(), pdu.get(), message.payload(), message.verified());
        }
      }
    }
    return message;
  }

  /** A listener for a receiver, which hands every event to yours with its message retyped. */
  public Consumer<Event> before(Consumer<? super Event> listener) {
    return event -> listener.accept(event instanceof Message message ? retype(message) : event);
  }
}
