package org.pmrstack.l3.radio;

import java.util.function.Consumer;
import org.pmrstack.l2.AirFrame;
import org.pmrstack.l3.event.Event;

/**
 * A conventional repeater, in software or on a modem board. It sends what it hears on its inbound
 * frequency again on its outbound one, and exchanges traffic with a gateway. Any thread may call
 * any method, and none waits for the air.
 */
public interface Repeater extends AutoCloseable {
  RepeaterSettings settings();

  /**
   * Traffic out: the frames, messages and calls that radios send with the repeater's code. In DMR
   * each names its slot, except a wake-up request. Listeners run on the thread that drives the
   * repeater; they may call any repeater, and must not block.
   */
  void addListener(Consumer<Event> listener);

  /**
   * Traffic in: queues the next frame of a transmission, live or all at once. The repeater keys up,
   * paces the frames, and gives them its own code and direction. While they last, it repeats no
   * radio on that slot.
   *
   * @param slot 1 or 2 in DMR, and 1 elsewhere
   * @param frame such as {@code Frame.typed()} gives
   * @return false if the frame is dropped, because a radio has the slot or a minute of traffic is
   *     queued
   * @throws IllegalArgumentException if the system has no such slot or frame
   * @throws IllegalStateException if the repeater is closed
   */
  boolean send(int slot, AirFrame frame);

  /** Stops hearing and sending. */
  @Override
  void close();
}
