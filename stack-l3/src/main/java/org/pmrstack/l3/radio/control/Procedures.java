package org.pmrstack.l3.radio.control;

import java.util.Set;
import org.pmrstack.l3.dial.Match;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.Channel;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.radio.Capability;
import org.pmrstack.l3.radio.Content;
import org.pmrstack.l3.radio.Destination;
import org.pmrstack.l3.radio.ReverseCommand;

/**
 * One system's call control. A method that returns a step refuses at once what the system cannot
 * carry, and leaves all else to that step, which runs when its turn comes.
 */
public interface Procedures {
  Set<Capability> capabilities();

  /** A call from this radio to a destination, as it goes on air. */
  CallInfo address(Destination to);

  Match match(CallInfo call);

  /** Whether the radio opens for what is heard with this code. */
  boolean acceptsCode(Channel channel);

  /** Whether what is heard lies on the logical channel that the radio listens to. */
  default boolean listensTo(Channel channel) {
    return true;
  }

  /** What a frame says of the logical channel that the radio sends on. */
  default Occupancy.Use useOf(Frame frame) {
    return Occupancy.Use.TRAFFIC;
  }

  State call(Talk talk);

  default State send(CallInfo call, Content content, boolean needsAnswer) {
    throw content.capability().missing();
  }

  /** Whether the called radio can tell a retry of this confirmed message by its number. */
  default boolean numbers(Content content) {
    return content.capability() == Capability.TEXT
        || content.capability() == Capability.PACKET_DATA;
  }

  /** Refuses a status that the system cannot carry. */
  default void checkStatus(int value) {}

  default State pollStatus(CallInfo call) {
    throw Capability.STATUS_POLL.missing();
  }

  default State command(ReverseCommand command) {
    throw Capability.REVERSE_CHANNEL.missing();
  }

  /** Does the called radio's part: takes messages, and answers. */
  default void hear(Event event) {}

  /** Runs the called radio's timers. */
  default void advance() {}
}
