package org.pmrstack.io.file;

import java.io.Closeable;
import java.io.IOException;
import java.util.OptionalDouble;

/** What the readers of symbols and bursts share. */
abstract class FileInput implements Closeable {
  final ByteSource source;

  FileInput(ByteSource source) {
    this.source = source;
  }

  public OptionalDouble progress() {
    return source.progress();
  }

  @Override
  public void close() throws IOException {
    source.close();
  }
}
