package org.pmrstack.io.live;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.pmrstack.io.dmrd.DmrdPacket;
import org.pmrstack.io.dmrd.DmrdSource;

/**
 * The DMRD packets that reach a port. A thread of its own dates them as they come, so that a slow
 * caller does not stretch a call. It never sends.
 */
final class DmrdListener implements DmrdSource {
  private static final int SOCKET_BUFFER_BYTES = 1 << 22;

  /** Four seconds of 256 streams. Beyond that, packets are lost as a full socket loses them. */
  private static final int MAX_WAITING = 1 << 14;

  /** How often the time is told while nothing comes, so that calls still end. */
  private static final int TICK_MILLIS = 200;

  private record DatedPacket(DmrdPacket packet, double seconds) {}

  private final DatagramSocket socket;
  private final BlockingQueue<DatedPacket> waiting = new LinkedBlockingQueue<>(MAX_WAITING);
  private final Instant origin = Instant.now();
  private final long originNanos = System.nanoTime();
  private volatile @Nullable IOException failure;

  private DmrdListener(DatagramSocket socket) {
    this.socket = socket;
  }

  static DmrdListener open(InetSocketAddress local) throws IOException {
    if (local.isUnresolved()) {
      throw new UnknownHostException("the host is not known");
    }
    DmrdListener listener = new DmrdListener(new DatagramSocket(local));
    listener.socket.setReceiveBufferSize(SOCKET_BUFFER_BYTES);
    Thread thread = new Thread(listener::receive, "pmr-live-input");
    thread.setDaemon(true);
    thread.start();
    return listener;
  }

  @Override
  public boolean readInto(Sink sink) throws IOException {
    DatedPacket next;
    try {
      next = waiting.poll(TICK_MILLIS, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException();
    }
    if (next != null) {
      sink.advanceTo(next.seconds);
      sink.accept(next.packet);
      return true;
    }
    IOException failed = failure;
    if (failed != null) {
      throw failed;
    }
    sink.advanceTo(seconds());
    return !socket.isClosed();
  }

  @Override
  public Optional<Instant> instantAt(double seconds) {
    return Optional.of(origin.plusMillis(Math.round(1000 * seconds)));
  }

  @Override
  public void close() {
    socket.close();
  }

  private void receive() {
    byte[] datagram = new byte[512];
    try {
      while (true) {
        DatagramPacket received = new DatagramPacket(datagram, datagram.length);
        socket.receive(received);
        double seconds = seconds();
        ByteBuffer bytes = ByteBuffer.wrap(datagram, 0, received.getLength());
        if (DmrdPacket.isAt(bytes, 0) && waiting.remainingCapacity() > 0) {
          waiting.add(new DatedPacket(DmrdPacket.decode(bytes, 0), seconds));
        }
      }
    } catch (IOException e) {
      failure = socket.isClosed() ? null : e;
    }
  }

  private double seconds() {
    return (System.nanoTime() - originNanos) / 1e9;
  }
}
