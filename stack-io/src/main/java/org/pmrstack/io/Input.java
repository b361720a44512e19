package org.pmrstack.io;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Optional;
import java.util.OptionalDouble;
import org.pmrstack.io.file.InputFiles;

/**
 * An open source of samples, symbols or bursts. It is read once, from start to end, in constant
 * memory. Another thread may close it, which ends a read that is waiting.
 */
public sealed interface Input extends Closeable permits SampleReader, SymbolReader, BurstReader {
  /**
   * Opens a file of any {@link Format}. What the options leave open is taken from its header, its
   * side file or its name, and never guessed.
   *
   * @throws InputException if the file is damaged, ambiguous or of another kind
   */
  static Input open(Path file, ReadOptions options) throws IOException {
    return InputFiles.open(file, options);
  }

  /** Opens a stream, which has no name or side file to go by. Closing the input closes it. */
  static Input open(InputStream stream, ReadOptions options) throws IOException {
    return InputFiles.open(stream, options);
  }

  /** The radio frequency to which the receiver was tuned. */
  default OptionalDouble centreHz() {
    return OptionalDouble.empty();
  }

  /** When the signal was on the air, so many seconds into the input. */
  default Optional<Instant> instantAt(double seconds) {
    return Optional.empty();
  }

  /** The part that has been read, from 0 to 1, if the length is known. */
  default OptionalDouble progress() {
    return OptionalDouble.empty();
  }
}
