package org.pmrstack.chip.sicomm.emulator;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.time.Duration;
import java.util.Arrays;
import org.pmrstack.chip.link.ByteLink;
import org.pmrstack.chip.link.LinkClock;
import org.pmrstack.chip.link.Links;

/** Offers an emulator's link on a TCP port of the loopback address, to one host at a time. */
public final class EmulatorServer implements Closeable {
  private static final Duration POLL = Duration.ofMillis(1);

  /** What pushes an emulator its samples. */
  @FunctionalInterface
  public interface Air {
    /** Pushes all that is due so many seconds after the host connected. */
    void advanceTo(double seconds) throws IOException;
  }

  private final ServerSocketChannel server = ServerSocketChannel.open();

  /** Starts to listen; on any free port if this is 0. */
  public EmulatorServer(int port) throws IOException {
    try {
      server.bind(new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), port));
    } catch (IOException | IllegalArgumentException e) {
      server.close();
      throw e;
    }
  }

  public int port() {
    return server.socket().getLocalPort();
  }

  /** Waits for a host, and carries its bytes in real time until it goes. */
  public void serve(SicommEmulator emulator, Air air) throws IOException {
    serve(emulator.link(), air);
  }

  /** The same for an emulator's link, such as one that is being recorded. It is closed. */
  public void serve(ByteLink chip, Air air) throws IOException {
    try (chip;
        ByteLink host = Links.over(server.accept())) {
      long start = LinkClock.SYSTEM.nanos();
      byte[] buffer = new byte[4096];
      while (carry(host, chip, buffer, POLL)) {
        air.advanceTo((LinkClock.SYSTEM.nanos() - start) / 1e9);
        if (!carry(chip, host, buffer, Duration.ZERO)) {
          return;
        }
      }
    }
  }

  @Override
  public void close() throws IOException {
    server.close();
  }

  /** Says whether both ends are still there. A host may go at any time, and that is no fault. */
  private static boolean carry(ByteLink from, ByteLink to, byte[] buffer, Duration wait) {
    try {
      int count = from.read(buffer, wait);
      if (count > 0) {
        to.write(Arrays.copyOf(buffer, count));
      }
      return true;
    } catch (IOException gone) {
      return false;
    }
  }
}
