package org.pmrstack.io.live;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;

/** The datagrams that reach a port, end to end, so that a sample may be split between two. */
final class DatagramStream extends BlockStream {
  private static final int SOCKET_BUFFER_BYTES = 1 << 22;

  private final DatagramChannel channel;
  private final ByteBuffer datagram = ByteBuffer.allocate(1 << 16);

  DatagramStream(InetSocketAddress local) throws IOException {
    if (local.isUnresolved()) {
      throw new UnknownHostException("the host is not known");
    }
    channel = DatagramChannel.open();
    try {
      channel.setOption(StandardSocketOptions.SO_RCVBUF, SOCKET_BUFFER_BYTES).bind(local);
    } catch (IOException e) {
      channel.close();
      throw e;
    }
  }

  @Override
  ByteBuffer nextBlock() throws IOException {
    channel.receive(datagram.clear());
    return datagram.flip();
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
