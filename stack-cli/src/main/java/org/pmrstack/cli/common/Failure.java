package org.pmrstack.cli.common;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;
import org.pmrstack.io.InputException;

/** Bad usage or input: one line that names the cause and the mend, and exit code 2. */
public final class Failure extends RuntimeException {
  /** The exit code. */
  public static final int EXIT = 2;

  /** Work on a file or an address. */
  public interface Work<T> {
    T run() throws IOException;
  }

  public Failure(String message) {
    super(message);
  }

  /** Says in plain words what went wrong with a file or an address. */
  public static Failure of(Object name, IOException e) {
    Object subject = e instanceof FileAlreadyExistsException exists ? exists.getFile() : name;
    return new Failure(subject + ": " + cause(e));
  }

  /** The result of work on a file or an address, which is named if that fails. */
  public static <T> T naming(Object name, Work<T> work) {
    try {
      return work.run();
    } catch (IOException e) {
      throw of(name, e);
    }
  }

  /** Fails with this message unless the condition holds. */
  public static void require(boolean condition, String message) {
    if (!condition) {
      throw new Failure(message);
    }
  }

  static String cause(IOException e) {
    if (e instanceof InputException input) {
      return input.getMessage() + input.missing().map(Failure::mend).orElse("");
    } else if (e instanceof NoSuchFileException) {
      return "no such file";
    } else if (e instanceof AccessDeniedException) {
      return "permission denied";
    } else if (e instanceof FileAlreadyExistsException) {
      return "the file exists; give --force to replace it";
    } else if (e instanceof FileSystemException system && system.getReason() != null) {
      return system.getReason();
    }
    return Objects.requireNonNullElse(e.getMessage(), e.toString());
  }

  private static String mend(InputException.Setting missing) {
    return switch (missing) {
      case FORMAT -> "; give --format (s16, cu8, cs8, cs16, cf32, dibits, ...) and any --rate";
      case SAMPLE_RATE -> "; give it with --rate, as in --rate 48000";
      case STEREO -> "; give --stereo iq, left or right";
    };
  }
}
