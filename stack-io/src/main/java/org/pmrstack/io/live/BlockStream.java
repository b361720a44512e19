package org.pmrstack.io.live;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;

/** An endless stream whose bytes come from the network in blocks. */
abstract class BlockStream extends InputStream {
  private ByteBuffer block = ByteBuffer.allocate(0);

  /** Waits for the next block, which may be empty. The last one is used up by then. */
  abstract ByteBuffer nextBlock() throws IOException;

  @Override
  public int read() throws IOException {
    return unread().get() & 0xFF;
  }

  @Override
  public int read(byte[] into, int offset, int wanted) throws IOException {
    int count = wanted == 0 ? 0 : Math.min(wanted, unread().remaining());
    block.get(into, offset, count);
    return count;
  }

  @Override
  public int available() {
    return block.remaining();
  }

  private ByteBuffer unread() throws IOException {
    while (!block.hasRemaining()) {
      block = nextBlock();
    }
    return block;
  }
}
