package org.pmrstack.io.live;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Optional;
import org.pmrstack.io.dmrd.DmrdPacket;
import org.pmrstack.io.dmrd.DmrdSource;

/** The DMRD packets that reach a port, dated as they are read. It never sends. */
final class DmrdListener implements DmrdSource {
  private static final int SOCKET_BUFFER_BYTES = 1 << 22;

  /** How often the time is told while nothing comes, so that calls still end. */
  private static final int TICK_MILLIS = 200;

  private final DatagramSocket socket;
  private final byte[] datagram = new byte[512];
  private final Instant origin = Instant.now();
  private final long originNanos = System.nanoTime();

  DmrdListener(InetSocketAddress local) throws IOException {
    if (local.isUnresolved()) {
      throw new UnknownHostException("the host is not known");
    }
    socket = new DatagramSocket(local);
    socket.setReceiveBufferSize(SOCKET_BUFFER_BYTES);
    socket.setSoTimeout(TICK_MILLIS);
  }

  @Override
  public boolean readInto(Sink sink) throws IOException {
    DatagramPacket received = new DatagramPacket(datagram, datagram.length);
    try {
      socket.receive(received);
    } catch (SocketTimeoutException e) {
      received.setLength(0);
    } catch (IOException e) {
      if (socket.isClosed()) {
        return false;
      }
      throw e;
    }
    sink.advanceTo((System.nanoTime() - originNanos) / 1e9);
    ByteBuffer bytes = ByteBuffer.wrap(datagram, 0, received.getLength());
    if (DmrdPacket.isAt(bytes, 0)) {
      sink.accept(DmrdPacket.decode(bytes, 0));
    }
    return true;
  }

  @Override
  public Optional<Instant> instantAt(double seconds) {
    return Optional.of(origin.plusMillis(Math.round(1000 * seconds)));
  }

  @Override
  public void close() {
    socket.close();
  }
}
