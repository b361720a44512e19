package org.pmrstack.chip.tools;

import java.io.Closeable;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.SocketAddress;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.pmrstack.chip.link.ByteLink;

/** Offers an emulator's link on a UDP port of the loopback address, to whoever spoke last. */
public final class DatagramServer implements Closeable {
  private static final int WAIT_MILLIS = 1;

  /** A host that floods the port must not keep the emulator from its samples. */
  private static final int MAX_DATAGRAMS = 32;

  private final DatagramSocket socket;
  private final byte[] buffer = new byte[1 << 16];
  private @Nullable SocketAddress host;

  /** Starts to listen; on any free port if this is 0. */
  public DatagramServer(int port) throws IOException {
    socket = new DatagramSocket(port, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}));
    socket.setSoTimeout(WAIT_MILLIS);
  }

  public int port() {
    return socket.getLocalPort();
  }

  /** Carries what waits in both directions, and says whether a host has spoken. */
  public boolean carry(ByteLink chip) throws IOException {
    answer(chip);
    for (int i = 0; i < MAX_DATAGRAMS; i++) {
      DatagramPacket datagram = new DatagramPacket(buffer, buffer.length);
      try {
        socket.receive(datagram);
      } catch (SocketTimeoutException quiet) {
        return i > 0;
      }
      host = datagram.getSocketAddress();
      chip.write(Arrays.copyOf(buffer, datagram.getLength()));
      answer(chip);
    }
    return true;
  }

  @Override
  public void close() {
    socket.close();
  }

  private void answer(ByteLink chip) throws IOException {
    for (int count; (count = chip.read(buffer, Duration.ZERO)) > 0; ) {
      if (host != null) {
        socket.send(new DatagramPacket(buffer, count, host));
      }
    }
  }
}
