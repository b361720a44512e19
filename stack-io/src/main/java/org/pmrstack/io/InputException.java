package org.pmrstack.io;

import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An input is damaged, ambiguous or of a kind that is not read. The message names the cause. */
public final class InputException extends IOException {
  /** The settings of {@link ReadOptions} that an input may leave open. */
  public enum Setting {
    FORMAT,
    SAMPLE_RATE,
    STEREO
  }

  private final @Nullable Setting missing;

  /** A fault that no setting mends. */
  public InputException(String message) {
    this(message, null);
  }

  /** A fault that this setting would mend. */
  public InputException(String message, @Nullable Setting missing) {
    super(message);
    this.missing = missing;
  }

  /** The setting with which the input could be read. */
  public Optional<Setting> missing() {
    return Optional.ofNullable(missing);
  }
}
