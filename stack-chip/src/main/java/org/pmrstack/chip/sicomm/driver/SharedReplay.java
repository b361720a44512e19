package org.pmrstack.chip.sicomm.driver;

import java.util.function.Consumer;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.Bits;

/** Lends {@link Replay} to this module's other drivers. It is not for applications. */
public final class SharedReplay {
  private final Replay replay;

  public SharedReplay(
      Protocol protocol, double periodSeconds, double lagSeconds, Consumer<Event> events) {
    replay = new Replay(protocol, periodSeconds, lagSeconds, events);
  }

  public void advanceTo(double seconds) {
    replay.advanceTo(seconds);
  }

  public int nextFrame() {
    return replay.nextFrame();
  }

  public boolean isFlooded() {
    return replay.isFlooded();
  }

  public void send(Bits dibits) {
    replay.send(dibits);
  }

  public void pause(int symbols) {
    replay.pause(symbols);
  }
}
