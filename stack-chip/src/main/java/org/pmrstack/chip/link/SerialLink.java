package org.pmrstack.chip.link;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;

/** A serial port at 8N1 without flow control, through jSerialComm. */
final class SerialLink implements ByteLink {
  /** Unix counts a port's own time-outs in tenths of a second, too coarse for 60 ms bursts. */
  private static final Duration POLL = Duration.ofMillis(1);

  private static final Duration WRITE_TIMEOUT = Duration.ofSeconds(2);

  private final String name;
  private final SerialPort port;

  SerialLink(String name, int baud) throws IOException {
    this.name = name;
    // jSerialComm would fall back on the port of the same last name in /dev, which nobody named.
    if (name.contains("/") && !Files.exists(Path.of(name))) {
      throw new IOException("there is no serial port " + name);
    }
    try {
      port = SerialPort.getCommPort(name);
    } catch (SerialPortInvalidPortException e) {
      throw new IOException("there is no serial port " + name, e);
    }
    port.setComPortParameters(baud, 8, SerialPort.ONE_STOP_BIT, SerialPort.NO_PARITY);
    port.setComPortTimeouts(SerialPort.TIMEOUT_NONBLOCKING, 0, 0);
    if (!port.openPort(0)) {
      throw failure("cannot be opened: it is in use, not yours to use, or no serial port");
    }
  }

  @Override
  public void write(byte[] bytes) throws IOException {
    long start = System.nanoTime();
    for (int done = 0; done < bytes.length; ) {
      int count = port.writeBytes(bytes, bytes.length - done, done);
      if (count < 0 || System.nanoTime() - start > WRITE_TIMEOUT.toNanos()) {
        throw failure("takes no more bytes");
      }
      if (count == 0) {
        LinkClock.SYSTEM.sleep(POLL);
      }
      done += count;
    }
  }

  @Override
  public int read(byte[] into, Duration timeout) throws IOException {
    long start = System.nanoTime();
    int ready;
    while ((ready = port.bytesAvailable()) == 0 && System.nanoTime() - start < timeout.toNanos()) {
      LinkClock.SYSTEM.sleep(POLL);
    }
    int count = ready > 0 ? port.readBytes(into, Math.min(ready, into.length)) : ready;
    if (count < 0) {
      throw failure("has gone");
    }
    return count;
  }

  @Override
  public void close() {
    port.closePort();
  }

  private IOException failure(String what) {
    return new IOException(name + " " + what + " (system error " + port.getLastErrorCode() + ")");
  }
}
