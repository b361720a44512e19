package org.pmrstack.chip.link;

import java.io.EOFException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.PortUnreachableException;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.ByteChannel;
import java.nio.channels.DatagramChannel;
import java.nio.channels.SelectableChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.time.Duration;

/** TCP, or UDP with one datagram for each write and read. Neither direction blocks for good. */
final class SocketLink implements ByteLink {
  private static final Duration PATIENCE = Duration.ofSeconds(3);

  private final ByteChannel channel;
  private final Selector selector;
  private final SelectionKey key;

  private <C extends SelectableChannel & ByteChannel> SocketLink(C channel) throws IOException {
    this.channel = channel;
    selector = Selector.open();
    key = channel.configureBlocking(false).register(selector, 0);
  }

  static SocketLink tcp(InetSocketAddress address) throws IOException {
    SocketChannel channel = SocketChannel.open();
    try {
      channel.socket().connect(address, (int) PATIENCE.toMillis());
      return over(channel);
    } catch (IOException e) {
      channel.close();
      throw e;
    }
  }

  static SocketLink over(SocketChannel connected) throws IOException {
    return new SocketLink(connected.setOption(StandardSocketOptions.TCP_NODELAY, true));
  }

  static SocketLink udp(InetSocketAddress address) throws IOException {
    DatagramChannel channel = DatagramChannel.open();
    try {
      return new SocketLink(channel.connect(address));
    } catch (IOException e) {
      channel.close();
      throw e;
    }
  }

  @Override
  public void write(byte[] bytes) throws IOException {
    ByteBuffer buffer = ByteBuffer.wrap(bytes);
    while (buffer.hasRemaining()) {
      if (channel.write(buffer) == 0 && !await(SelectionKey.OP_WRITE, PATIENCE)) {
        throw new IOException("the other end takes no more bytes");
      }
    }
  }

  @Override
  public int read(byte[] into, Duration timeout) throws IOException {
    int count = take(into);
    if (count == 0 && timeout.toNanos() > 0 && await(SelectionKey.OP_READ, timeout)) {
      count = take(into);
    }
    if (count < 0) {
      throw new EOFException("the other end closed the connection");
    }
    return count;
  }

  @Override
  public void close() throws IOException {
    try (channel) {
      selector.close();
    }
  }

  private int take(byte[] into) throws IOException {
    try {
      return channel.read(ByteBuffer.wrap(into));
    } catch (PortUnreachableException e) {
      throw new IOException("nothing listens on that UDP port", e);
    }
  }

  private boolean await(int operation, Duration timeout) throws IOException {
    key.interestOps(operation);
    selector.selectedKeys().clear();
    return selector.select(Math.max(1, timeout.toMillis())) > 0;
  }
}
