package org.pmrstack.io.internal;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.util.concurrent.TimeUnit;
import org.pmrstack.io.InputException;

/** Passes samples on in small blocks at the speed at which they would be played. */
public final class PacedStream extends OutputStream {
  /** Whole samples of any format, and the size of gqrx's datagrams. */
  private static final int BLOCK_BYTES = 1024;

  private final OutputStream out;
  private final double bytesPerSecond;
  private final byte[] block = new byte[BLOCK_BYTES];
  private int filled;
  private long sent;
  private long startNanos;

  public PacedStream(OutputStream out, double bytesPerSecond) {
    this.out = out;
    this.bytesPerSecond = bytesPerSecond;
  }

  /** A stream that sends what each write gives it as one datagram to {@code udp://HOST:PORT}. */
  public static OutputStream datagrams(String address) throws IOException {
    URI uri = URI.create(address.matches("udp://[\\w.:\\[\\]-]+") ? address : "udp:none");
    if (uri.getHost() == null || uri.getPort() < 1 || uri.getPort() > 0xFFFF) {
      throw new InputException("give the address as udp://HOST:PORT");
    }
    InetSocketAddress to = new InetSocketAddress(uri.getHost(), uri.getPort());
    if (to.isUnresolved()) {
      throw new InputException("the host is not known");
    }
    // It is not connected, so a listener may start late.
    DatagramChannel channel = DatagramChannel.open();
    return new OutputStream() {
      @Override
      public void write(int octet) throws IOException {
        write(new byte[] {(byte) octet}, 0, 1);
      }

      @Override
      public void write(byte[] bytes, int offset, int count) throws IOException {
        channel.send(ByteBuffer.wrap(bytes, offset, count), to);
      }

      @Override
      public void close() throws IOException {
        channel.close();
      }
    };
  }

  @Override
  public void write(int octet) throws IOException {
    write(new byte[] {(byte) octet}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int count) throws IOException {
    for (int done = 0; done < count; ) {
      int part = Math.min(count - done, BLOCK_BYTES - filled);
      System.arraycopy(bytes, offset + done, block, filled, part);
      filled += part;
      done += part;
      if (filled == BLOCK_BYTES) {
        flush();
      }
    }
  }

  @Override
  public void flush() throws IOException {
    if (filled == 0) {
      return;
    }
    startNanos = sent == 0 ? System.nanoTime() : startNanos;
    try {
      TimeUnit.NANOSECONDS.sleep(
          startNanos + (long) (1e9 * sent / bytesPerSecond) - System.nanoTime());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    }
    int count = filled;
    filled = 0;
    sent += count;
    out.write(block, 0, count);
  }

  @Override
  public void close() throws IOException {
    try (out) {
      flush();
    }
  }
}
