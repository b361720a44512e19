package org.pmrstack.io.dmrd;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import org.pmrstack.io.BurstReader;

/** A source of bursts that knows which stream each belongs to, and perhaps when it came. */
public interface DmrdSource extends BurstReader {
  /** Takes what a source reads. */
  interface Sink {
    void accept(DmrdPacket packet);

    /** A burst that came in no packet. */
    void acceptBare(Burst burst);

    /** The source's clock, in seconds from its start. A source without one never calls this. */
    void advanceTo(double seconds);
  }

  /** Hands on the next burst, or only the time if none has come for a while; false at the end. */
  boolean readInto(Sink sink) throws IOException;

  @Override
  default Optional<Burst> read() throws IOException {
    Deque<Burst> read = new ArrayDeque<>();
    Sink sink =
        new Sink() {
          @Override
          public void accept(DmrdPacket packet) {
            read.add(packet.bare());
          }

          @Override
          public void acceptBare(Burst burst) {
            read.add(burst);
          }

          @Override
          public void advanceTo(double seconds) {}
        };
    for (boolean more = true; more && read.isEmpty(); ) {
      more = readInto(sink);
    }
    return Optional.ofNullable(read.poll());
  }
}
