package org.pmrstack.io.log;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pmrstack.io.internal.EventFields;
import org.pmrstack.io.internal.FileGuard;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.TaggedEvent;

/** Writes a row for each call as it ends. No cell can be a spreadsheet's formula. */
public final class CsvCallLog implements EventLog {
  /** Title rows and the header lie within this. */
  private static final int HEAD_BYTES = 1 << 14;

  /** Opened anew for each row, since an editor or logrotate may have replaced it. */
  private final @Nullable Path file;

  private final OutputStream stream;
  private final CallPositions positions = new CallPositions();

  private CsvCallLog(@Nullable Path file, OutputStream stream) {
    this.file = file;
    this.stream = stream;
  }

  /** Starts a log on a stream, which is closed with it. */
  public static CsvCallLog of(OutputStream out) throws IOException {
    CsvCallLog log = new CsvCallLog(null, out);
    try {
      log.put(CsvStyle::header);
      return log;
    } catch (IOException e) {
      out.close();
      throw e;
    }
  }

  /**
   * Starts a log in UTF-8, or adds to one in the columns, separator and encoding that it has by
   * then. A file that holds anything else is refused.
   */
  public static CsvCallLog open(Path file) throws IOException {
    FileGuard.writing(file);
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      return of(Files.newOutputStream(file, APPEND));
    }
    CsvCallLog log = new CsvCallLog(file, OutputStream.nullOutputStream());
    log.put(style -> "");
    return log;
  }

  @Override
  public void write(LogEntry entry) throws IOException {
    writeLive(LiveEntry.of(entry));
  }

  @Override
  public void writeLive(LiveEntry entry) throws IOException {
    positions.accept(entry);
    if (entry.event() instanceof TaggedEvent tagged && tagged.event() instanceof Call call) {
      Map<String, Object> fields = new HashMap<>(EventFields.of(entry));
      call.channel().code().ifPresent(code -> fields.put("code", code));
      fields.put(
          "flags",
          call.info().flags().stream().map(EventFields::id).collect(Collectors.joining(" ")));
      positions
          .of(entry, call)
          .ifPresent(
              at -> {
                fields.put("latitude", CallPositions.degrees(at.latitude()));
                fields.put("longitude", CallPositions.degrees(at.longitude()));
              });
      put(style -> style.row(fields));
    }
  }

  @Override
  public void close() throws IOException {
    stream.close();
  }

  private void put(Function<CsvStyle, String> text) throws IOException {
    if (file == null) {
      stream.write(text.apply(CsvStyle.OWN).getBytes(UTF_8));
      stream.flush();
      return;
    }
    try {
      addTo(file, text);
    } catch (NoSuchFileException rotatedJustNow) {
      addTo(file, text);
    }
  }

  private static void addTo(Path file, Function<CsvStyle, String> text) throws IOException {
    try (FileChannel log = FileChannel.open(file, CREATE, APPEND);
        FileChannel old = FileChannel.open(file)) {
      if (old.size() == 0) {
        append(log, UTF_8.encode(CsvStyle.OWN.header() + text.apply(CsvStyle.OWN)));
        return;
      }
      CsvStyle style =
          CsvStyle.of(Channels.newInputStream(old).readNBytes(HEAD_BYTES))
              .orElseThrow(
                  () ->
                      new FileSystemException(
                          file.toString(),
                          null,
                          "it is there and is not a call log; choose another name"));
      ByteBuffer newline = style.charset().encode("\n");
      ByteBuffer last = ByteBuffer.allocate(newline.limit());
      old.read(last, Math.max(0, old.size() - last.limit()));
      String start = last.flip().equals(newline) ? "" : style.lineEnd();
      append(log, style.charset().encode(start + text.apply(style)));
    }
  }

  /** One write for each row, so that a kill loses none and two writers do not mingle. */
  private static void append(FileChannel log, ByteBuffer row) throws IOException {
    try {
      while (row.hasRemaining()) {
        log.write(row);
      }
    } catch (IOException e) {
      // What a full disk took of the row could pass for a call with a shorter address.
      if (row.position() > 0 && log.size() >= row.position()) {
        log.truncate(log.size() - row.position());
      }
      throw e;
    }
  }
}
