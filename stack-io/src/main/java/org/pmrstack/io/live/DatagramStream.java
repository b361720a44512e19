package org.pmrstack.io.live;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.util.function.Consumer;
import org.pmrstack.io.Format;
import org.pmrstack.io.ReadOptions;
import org.pmrstack.io.dmrd.DmrdPacket;

/**
 * The datagrams that reach a port, end to end, so that a sample may be split between two. Where
 * they have slipped against the samples, zeros bring them into step again.
 */
final class DatagramStream extends BlockStream {
  private static final int SOCKET_BUFFER_BYTES = 1 << 22;

  private final DatagramChannel channel;
  private final ByteBuffer datagram = ByteBuffer.allocate(1 << 16);
  private final DatagramAlignment alignment;
  private final Consumer<String> warnings;
  private boolean held;
  private boolean sawDmrd;
  private long slips;

  DatagramStream(InetSocketAddress local, Format format, ReadOptions options) throws IOException {
    int sampleBytes =
        switch (format) {
          case CF32 -> 8;
          case CS16 -> 4;
          case S16 -> options.stereo().isPresent() ? 4 : 2;
          default -> 2;
        };
    alignment = new DatagramAlignment(sampleBytes, format == Format.S16 || format == Format.CS16);
    warnings = options.warnings();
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
    if (held) {
      held = false;
      return datagram;
    }
    channel.receive(datagram.clear());
    int padding = alignment.padding(datagram.flip());
    if (!sawDmrd && DmrdPacket.isAt(datagram, 0)) {
      sawDmrd = true;
      warnings.accept("these are Homebrew packets, not samples; give the format dmrd");
    }
    held = padding > 0;
    if (held && Long.bitCount(++slips) == 1) {
      warnings.accept("slip " + slips + ": a datagram was stray, cut short or lost; in step again");
    }
    return held ? ByteBuffer.allocate(padding) : datagram;
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
