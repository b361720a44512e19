package org.pmrstack.cli.common;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Throwables;
import java.io.Console;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.pmrstack.io.internal.SafeText;

/** The three standard streams. Whatever is printed as a line is made safe for a terminal. */
public final class Terminal {
  private static final String ERASE_LINE = "\r\033[K";

  /** A status that wrapped in a narrow window would leave a row behind each time. */
  private static final String NO_WRAP = "\033[?7l";

  private static final String WRAP = "\033[?7h";

  /** Whoever read the results has gone, as head does. That is no fault. */
  private static final class PipeClosed extends RuntimeException {}

  private final InputStream in;
  private final OutputStream out;
  private final PrintStream err;
  private final boolean interactive;
  private final boolean outputWatched;
  private boolean statusShown;
  private boolean outlivesReader;
  private boolean readerGone;

  /**
   * Wraps the streams.
   *
   * @param interactive whether a person watches stderr, so that a status line can be shown
   */
  public Terminal(InputStream in, OutputStream out, OutputStream err, boolean interactive) {
    this(in, out, err, interactive, false);
  }

  /** The same, where a person may watch stdout too. */
  public Terminal(
      InputStream in,
      OutputStream out,
      OutputStream err,
      boolean interactive,
      boolean outputWatched) {
    this.outputWatched = outputWatched;
    this.in = in;
    this.out = new Results(out);
    this.err = new PrintStream(err, true, UTF_8);
    this.interactive = interactive;
  }

  public static Terminal system() {
    return new Terminal(
        new FileInputStream(FileDescriptor.in),
        new FileOutputStream(FileDescriptor.out),
        new FileOutputStream(FileDescriptor.err),
        isWatched(2) && !"dumb".equals(System.getenv("TERM")),
        isWatched(1));
  }

  public InputStream in() {
    return in;
  }

  /** Stdout, unbuffered. A failed write ends the command: quietly, if a pipe was closed. */
  public OutputStream out() {
    return out;
  }

  /** Lets the command go on once its reader has gone, for the sake of the files that it writes. */
  public void outliveReader() {
    outlivesReader = true;
  }

  /** Prints a line of results. */
  public void println(String line) {
    try {
      out.write((SafeText.oneLine(line) + "\n").getBytes(UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Prints a line on stderr. */
  public synchronized void note(String message) {
    clearStatus();
    err.print("pmr: " + SafeText.oneLine(message) + "\n");
  }

  public void warn(String message) {
    note("warning: " + message);
  }

  public boolean isOutputWatched() {
    return outputWatched;
  }

  boolean isInteractive() {
    return interactive;
  }

  /** Shows a line that the next output replaces, if anyone is watching. */
  public synchronized void status(String text) {
    if (interactive) {
      err.print(ERASE_LINE + NO_WRAP + SafeText.oneLine(text) + WRAP);
      statusShown = true;
    }
  }

  public synchronized void clearStatus() {
    if (statusShown) {
      err.print(ERASE_LINE);
      statusShown = false;
    }
  }

  /** Says in one line why a command stopped, and returns the exit code. */
  public int report(Throwable e) {
    if (e instanceof PipeClosed) {
      return 0;
    }
    if (Throwables.getRootCause(e) instanceof OutOfMemoryError) {
      note("out of memory; allow more with JAVA_OPTS=-Xmx1g");
    } else if (e instanceof UncheckedIOException && e.getCause() instanceof IOException io) {
      note(Failure.cause(io));
    } else if (e instanceof IOException io) {
      note(Failure.cause(io));
    } else if (e instanceof Failure || e instanceof IllegalArgumentException) {
      note(String.valueOf(e.getMessage()));
    } else {
      note("internal error: " + e + "; JAVA_OPTS=-Dpmr.trace=true shows where");
    }
    if (Boolean.getBoolean("pmr.trace")) {
      e.printStackTrace(err);
    }
    return Failure.EXIT;
  }

  /**
   * Java tells only the system's words for it, in the user's language: so break one and compare.
   */
  private static boolean isClosedPipe(IOException e) {
    String words = String.valueOf(e.getMessage());
    if (words.toLowerCase(Locale.ROOT).contains("pipe")) {
      return true;
    }
    try {
      Pipe pipe = Pipe.open();
      pipe.source().close();
      try (Pipe.SinkChannel sink = pipe.sink()) {
        sink.write(ByteBuffer.allocate(1));
      }
      return false;
    } catch (IOException broken) {
      return words.equals(broken.getMessage());
    }
  }

  /** Java 17 cannot ask whether one stream alone is a terminal, but Linux names it. */
  private static boolean isWatched(int descriptor) {
    try {
      String device = Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor)).toString();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    } catch (IOException | UnsupportedOperationException e) {
      return hasConsole();
    }
  }

  /** Java 22 to 24 have a console even in a pipe, and a method that tells. */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean hasConsole() {
    Console console = System.console();
    try {
      return console != null
          && Boolean.TRUE.equals(Console.class.getMethod("isTerminal").invoke(console));
    } catch (ReflectiveOperationException e) {
      return true;
    }
  }

  private final class Results extends OutputStream {
    private final OutputStream stream;

    Results(OutputStream stream) {
      this.stream = stream;
    }

    @Override
    public void write(int octet) {
      write(new byte[] {(byte) octet}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int count) {
      clearStatus();
      try {
        if (!readerGone) {
          stream.write(bytes, offset, count);
        }
      } catch (IOException e) {
        if (!isClosedPipe(e)) {
          throw Failure.of("stdout", e);
        } else if (!outlivesReader) {
          throw new PipeClosed();
        }
        readerGone = true;
      }
    }
  }
}
