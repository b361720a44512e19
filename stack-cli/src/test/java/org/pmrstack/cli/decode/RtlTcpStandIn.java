package org.pmrstack.cli.decode;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.Closeable;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketException;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Serves a tuner on loopback as rtl_tcp would, a block whenever it is asked to. */
final class RtlTcpStandIn implements Closeable {
  private static final int SET_FREQUENCY = 1;

  private final SiteTuner tuner;
  private final ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
  private final byte[] bytes = new byte[SiteTuner.BLOCK_VALUES];
  private volatile Socket client;

  RtlTcpStandIn(SiteTuner tuner) throws IOException {
    this.tuner = tuner;
  }

  InetSocketAddress address() {
    return new InetSocketAddress(server.getInetAddress(), server.getLocalPort());
  }

  void greet() throws IOException {
    client = server.accept();
    client.setTcpNoDelay(true);
    client.getOutputStream().write(Arrays.copyOf("RTL0".getBytes(US_ASCII), 12));
  }

  /** Takes the commands that have come, and sends 10 ms. */
  void sendBlock() throws IOException {
    DataInputStream in = new DataInputStream(client.getInputStream());
    while (in.available() >= 5) {
      int command = in.readByte();
      long value = Integer.toUnsignedLong(in.readInt());
      if (command == SET_FREQUENCY) {
        tuner.tune(value);
      }
    }
    float[] iq = tuner.next();
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) Math.max(0, Math.min(255, (int) (128 + 127.5f * iq[i])));
    }
    client.getOutputStream().write(bytes);
  }

  /** Sends all that is left, or until the client goes. */
  void sendInRealTime() throws IOException {
    long due = System.nanoTime();
    try {
      while (tuner.hasMore()) {
        sendBlock();
        due += TimeUnit.SECONDS.toNanos(1) / SiteTuner.BLOCKS_PER_SECOND;
        LockSupport.parkNanos(due - System.nanoTime());
      }
    } catch (SocketException e) {
      close();
    }
  }

  @Override
  public void close() throws IOException {
    server.close();
    if (client != null) {
      client.close();
    }
  }
}
