package org.pmrstack.chip.link;

import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;

/** A stream of bytes to and from a device, for one thread. {@link Links} opens the usual ones. */
public interface ByteLink extends Closeable {
  /** Sends all the bytes. */
  void write(byte[] bytes) throws IOException;

  /**
   * Takes what has arrived, waiting at most so long for the first byte.
   *
   * @return the number of bytes, which is 0 if none came in time
   * @throws IOException also if the other end has gone
   */
  int read(byte[] into, Duration timeout) throws IOException;
}
