package org.pmrstack.cli.lab;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.SECONDS;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.pmrstack.cli.common.Failure;
import org.pmrstack.cli.common.Terminal;
import org.pmrstack.l2.fec.Code;
import org.pmrstack.l2.fec.Decoded;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;
import org.pmrstack.sim.Decoder;

/**
 * A decoder that is another program. It is sent a batch of blocks, one a line, and then an empty
 * line. It answers each block with a line as pmr fec decode does.
 */
final class PipedDecoder implements Decoder {
  private static final int BATCH_SIZE = 1024;
  private static final int MAX_LINE_CHARACTERS = 1 << 18;
  private static final int PATIENCE_SECONDS = 10;
  private static final Pattern ANSWER = Pattern.compile("([01]+)(?:(ok|bad)\\d*)?");
  private static final CharMatcher SEPARATORS = CharMatcher.anyOf(" \t\r,;[]");

  private final String command;
  private final Terminal terminal;
  private final Process process;
  private final BufferedReader answers;

  /** Writes while the caller reads, so that neither pipe can fill up for good. */
  private final ExecutorService writer = Executors.newSingleThreadExecutor();

  private final CompletableFuture<Boolean> firstAnswers = new CompletableFuture<>();

  PipedDecoder(String command, CodeName code, Terminal terminal) {
    this.command = command;
    this.terminal = terminal;
    ProcessBuilder builder =
        File.separatorChar == '/'
            ? new ProcessBuilder("sh", "-c", command)
            : new ProcessBuilder("cmd", "/c", command);
    builder.environment().put("PMR_CODE", code.name());
    builder.environment().put("PMR_DATA_BITS", Integer.toString(code.code().dataBits()));
    builder.environment().put("PYTHONUNBUFFERED", "1");
    // Each thread has its own program, so NumPy's threads would only compete.
    builder.environment().putIfAbsent("OMP_NUM_THREADS", "1");
    try {
      process = builder.redirectError(ProcessBuilder.Redirect.INHERIT).start();
    } catch (IOException e) {
      throw Failure.of(command, e);
    }
    answers = new BufferedReader(new InputStreamReader(process.getInputStream(), UTF_8));
    CompletableFuture.delayedExecutor(PATIENCE_SECONDS, SECONDS).execute(this::warnIfSilent);
  }

  @Override
  public int preferredBatchSize() {
    return BATCH_SIZE;
  }

  @Override
  public Decoded decode(Code code, SoftBits received) {
    return decodeBatch(code, List.of(received)).get(0);
  }

  @Override
  public List<Decoded> decodeBatch(Code code, List<SoftBits> received) {
    try {
      refuseSpareAnswers();
      writer.execute(() -> send(received));
      List<Decoded> decoded = new ArrayList<>();
      while (decoded.size() < received.size()) {
        String line = readLine();
        if (line == null) {
          throw fault("ended with " + (received.size() - decoded.size()) + " blocks unanswered");
        } else if (!line.isBlank()) {
          decoded.add(parse(line, code, received.get(decoded.size())));
        }
      }
      firstAnswers.complete(true);
      return decoded;
    } catch (IOException e) {
      throw Failure.of(command, e);
    }
  }

  /** Ends the program's input, and gives it time to end. */
  void finish() {
    try {
      writer.shutdown();
      if (writer.awaitTermination(PATIENCE_SECONDS, SECONDS)) {
        process.getOutputStream().close();
        process.waitFor(PATIENCE_SECONDS, SECONDS);
      }
      refuseSpareAnswers();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (IOException e) {
      throw Failure.of(command, e);
    }
  }

  void stop() {
    firstAnswers.complete(false);
    writer.shutdownNow();
    process.descendants().forEach(ProcessHandle::destroy);
    process.toHandle().destroy();
  }

  private void warnIfSilent() {
    if (!firstAnswers.isDone()) {
      terminal.warn(
          "still waiting for '" + command + "'; it must flush its answers at each empty line");
    }
  }

  private void send(List<SoftBits> blocks) {
    try {
      OutputStream in = process.getOutputStream();
      for (SoftBits block : blocks) {
        in.write((BlockLines.text(block) + "\n").getBytes(UTF_8));
      }
      in.write('\n');
      in.flush();
    } catch (IOException ended) {
      // The reader finds that the program has gone, and says so.
      process.toHandle().destroy();
    }
  }

  /** An answer too many would pair each later block with the wrong one. */
  private void refuseSpareAnswers() throws IOException {
    while (answers.ready()) {
      if (!Character.isWhitespace(answers.read())) {
        throw fault("wrote more lines than it was given blocks");
      }
    }
  }

  private @Nullable String readLine() throws IOException {
    StringBuilder line = new StringBuilder();
    for (int character; (character = answers.read()) != '\n'; line.append((char) character)) {
      if (character < 0) {
        return line.isEmpty() ? null : line.toString();
      } else if (line.length() == MAX_LINE_CHARACTERS) {
        throw fault("wrote a line with no end");
      }
    }
    return line.toString();
  }

  private Decoded parse(String line, Code code, SoftBits received) {
    Matcher answer = ANSWER.matcher(SEPARATORS.removeFrom(line));
    if (!answer.matches() || answer.group(1).length() != code.dataBits()) {
      throw fault(
          "wrote '"
              + Ascii.truncate(line, 40, "...")
              + "', where an answer is "
              + code.dataBits()
              + " bits and then ok, bad or nothing");
    }
    Bits data = Bits.fromBinary(answer.group(1));
    return new Decoded(
        data, code.encode(data).xor(received.hard()), !"bad".equals(answer.group(2)));
  }

  private Failure fault(String what) {
    return new Failure("the decoder '" + command + "' " + what);
  }
}
