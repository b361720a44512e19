package org.pmrstack.cli.decode;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.pmrstack.cli.common.Failure.require;

import com.google.common.base.Splitter;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pmrstack.cli.common.Terminal;
import org.pmrstack.io.log.EventLog;
import org.pmrstack.io.log.JsonLines;
import org.pmrstack.io.log.LiveEntry;
import org.pmrstack.io.log.LogEntry;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.TaggedEvent;

/**
 * Runs a program for each finished call, one at a time and beside the decoding. Nothing from the
 * air reaches its command line: the call goes to its stdin, as JSON.
 */
final class CallCommand implements EventLog {
  private static final int MAX_WAITING = 5000;
  private static final int MAX_LINE_BYTES = 1000;
  private static final Pattern WORD_PART =
      Pattern.compile("\\G(?:\"([^\"]*)\"|'([^']*)'|([^\\s\"']+)|\\s+)");

  private final List<String> words;
  private final Terminal terminal;
  private final Sound sound;
  private final Pace pace;
  private final int maxWaiting;
  private final Worker worker;
  private long failed;
  private long skipped;

  CallCommand(List<String> words, Terminal terminal, Sound sound, Pace pace) {
    this(words, terminal, sound, pace, MAX_WAITING);
  }

  CallCommand(List<String> words, Terminal terminal, Sound sound, Pace pace, int maxWaiting) {
    this.maxWaiting = maxWaiting;
    worker = new Worker("pmr-exec", maxWaiting);
    this.words = words;
    this.terminal = terminal;
    this.sound = sound;
    this.pace = pace;
  }

  /** Splits a command at spaces outside quotes, expands nothing, and checks that it can be run. */
  static List<String> parse(String command) {
    if (isProgram(new File(command))) {
      return List.of(new File(command).getAbsolutePath());
    }
    List<String> words = new ArrayList<>();
    int end = 0;
    boolean inWord = false;
    for (Matcher part = WORD_PART.matcher(command); part.find(); end = part.end()) {
      boolean space = part.group().isBlank();
      if (!space) {
        String text = part.group(part.start(1) >= 0 ? 1 : part.start(2) >= 0 ? 2 : 3);
        words.add((inWord ? words.remove(words.size() - 1) : "") + text);
      }
      inWord = !space;
    }
    require(end == command.length(), "--exec: a quote is not closed");
    require(!words.isEmpty(), "--exec needs a program");
    require(isFound(words.get(0)), "--exec: there is no program '" + words.get(0) + "' to run");
    return words;
  }

  @Override
  public void write(LogEntry entry) {
    writeLive(LiveEntry.of(entry));
  }

  @Override
  public void writeLive(LiveEntry entry) {
    if (entry.event() instanceof TaggedEvent tagged && tagged.event() instanceof Call call) {
      sound.afterWriting(
          files -> {
            TaggedEvent whole = tagged.with(withAudio(call, files));
            add(
                new LiveEntry(
                    whole, entry.file(), entry.utc(), entry.centreHz(), entry.offsetHz()));
          });
    }
  }

  /** Waits for the calls that are left. The sound must be closed first, as it hands them over. */
  @Override
  public void close() {
    if (worker.waiting() > 0) {
      terminal.note("waiting for --exec; calls to go: " + (worker.waiting() + 1));
    }
    worker.close();
    if (failed + skipped > 1) {
      terminal.warn("--exec failed for " + failed + " calls, and was not run for " + skipped);
    }
  }

  private void add(LiveEntry call) {
    if (pace != Pace.LIVE || worker.waiting() < maxWaiting) {
      worker.add(() -> run(call));
    } else if (skipped++ == 0) {
      terminal.warn("--exec is " + maxWaiting + " calls behind; more are passed over");
    }
  }

  private void run(LiveEntry call) {
    try {
      Process program = new ProcessBuilder(words).redirectErrorStream(true).start();
      try (OutputStream stdin = program.getOutputStream()) {
        new JsonLines(stdin).writeLive(call);
      } catch (IOException ignored) {
        // A program that only rings a bell need not read.
      }
      relay(program.getInputStream());
      int exit = program.onExit().join().exitValue();
      if (exit != 0) {
        fail("it ended with exit code " + exit);
      }
    } catch (IOException e) {
      fail(String.valueOf(e.getMessage()));
    }
  }

  /** Its words go to stderr, so that they do not pass for results. */
  private void relay(InputStream output) throws IOException {
    try (InputStream in = new BufferedInputStream(output)) {
      ByteArrayOutputStream line = new ByteArrayOutputStream();
      for (int octet = 0; octet >= 0; ) {
        octet = in.read();
        if (octet >= 0 && octet != '\n' && octet != '\r') {
          line.write(octet);
        }
        if (line.size() == MAX_LINE_BYTES || line.size() > 0 && (octet < 0 || octet == '\n')) {
          terminal.note("--exec: " + line.toString(UTF_8));
          line.reset();
        }
      }
    }
  }

  private void fail(String cause) {
    if (Long.bitCount(++failed) == 1) {
      terminal.warn("--exec, failure " + failed + ": " + cause);
    }
  }

  private static Call withAudio(Call call, List<Path> files) {
    List<String> names = files.stream().map(Path::toString).toList();
    CallInfo info = files.isEmpty() ? call.info() : call.info().withDetail("audio_files", names);
    return new Call(call.channel(), call.time(), call.end(), info, call.ending(), call.quality());
  }

  private static boolean isFound(String program) {
    if (new File(program).getParent() != null) {
      return isProgram(new File(program));
    }
    return Splitter.on(File.pathSeparatorChar)
        .splitToStream(System.getenv().getOrDefault("PATH", ""))
        .anyMatch(
            folder ->
                isProgram(new File(folder, program))
                    || isProgram(new File(folder, program + ".exe")));
  }

  private static boolean isProgram(File file) {
    return file.isFile() && file.canExecute();
  }
}
