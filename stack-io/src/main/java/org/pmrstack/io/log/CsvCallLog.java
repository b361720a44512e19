package org.pmrstack.io.log;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import java.io.Flushable;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.WritableByteChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pmrstack.io.internal.EventFields;
import org.pmrstack.io.internal.SafeText;
import org.pmrstack.l3.event.Call;

/** Writes a row for each call as it ends, in UTF-8. No cell can be a spreadsheet's formula. */
public final class CsvCallLog implements EventLog {
  private static final String HEADER =
      "utc,file,start,end,protocol,rf_hz,offset_hz,slot,code,service,source,target,group,"
          + "flags,ending,source_dial,target_dial,call_sign,alias";
  private static final List<String> COLUMNS = List.of(HEADER.split(",", -1));
  private static final String LINE_END = "\r\n";

  /** Where a formula could start. Some locales also split cells at a semicolon. */
  private static final Pattern FORMULA =
      Pattern.compile("(?<=^|;)(?=[\\h\"]*[-=+@\\uff0b\\uff0d\\uff1d\\uff20])");

  /** However many columns later releases add, a header stays within this. */
  private static final int MAX_HEADER_BYTES = 4096;

  private final WritableByteChannel out;
  private final Flushable buffer;
  private final List<String> columns;

  private CsvCallLog(WritableByteChannel out, Flushable buffer, List<String> columns) {
    this.out = out;
    this.buffer = buffer;
    this.columns = columns;
  }

  /** Starts a log on a stream, which is closed with it. */
  public static CsvCallLog of(OutputStream out) throws IOException {
    return new CsvCallLog(Channels.newChannel(out), out, COLUMNS).startWith(HEADER + LINE_END);
  }

  /**
   * Starts a log, or adds to one in the columns that it has. A file that holds anything else is
   * refused.
   */
  public static CsvCallLog open(Path file) throws IOException {
    List<String> columns = COLUMNS;
    String start = HEADER + LINE_END;
    if (Files.isRegularFile(file) && Files.size(file) > 0) {
      try (FileChannel old = FileChannel.open(file)) {
        columns = columnsOf(old, file);
        ByteBuffer last = ByteBuffer.allocate(1);
        old.read(last, old.size() - 1);
        start = last.get(0) == '\n' ? "" : LINE_END;
      }
    }
    return new CsvCallLog(FileChannel.open(file, CREATE, APPEND), () -> {}, columns)
        .startWith(start);
  }

  @Override
  public void write(LogEntry entry) throws IOException {
    if (entry.event() instanceof Call call) {
      Map<String, Object> fields = new HashMap<>(EventFields.of(entry));
      call.channel().code().ifPresent(code -> fields.put("code", code));
      fields.put(
          "flags",
          call.info().flags().stream().map(EventFields::id).collect(Collectors.joining(" ")));
      put(
          columns.stream()
              .map(column -> cell(fields.get(column)))
              .collect(Collectors.joining(",", "", LINE_END)));
    }
  }

  @Override
  public void close() throws IOException {
    out.close();
  }

  private CsvCallLog startWith(String text) throws IOException {
    try {
      put(text);
      return this;
    } catch (IOException e) {
      out.close();
      throw e;
    }
  }

  /** One write for each row, so that a kill loses none and two writers do not mingle. */
  private void put(String text) throws IOException {
    ByteBuffer row = UTF_8.encode(text);
    try {
      while (row.hasRemaining()) {
        out.write(row);
      }
      buffer.flush();
    } catch (IOException e) {
      // What a full disk took of the row could pass for a call with a shorter address.
      if (out instanceof FileChannel file && row.position() > 0 && file.size() >= row.position()) {
        file.truncate(file.size() - row.position());
      }
      throw e;
    }
  }

  /** The header is the format's version: releases may add columns, but only after these. */
  private static List<String> columnsOf(FileChannel log, Path name) throws IOException {
    ByteBuffer head = ByteBuffer.allocate(MAX_HEADER_BYTES);
    log.read(head);
    String firstLine = UTF_8.decode(head.flip()).toString().lines().findFirst().orElse("");
    String header = firstLine.replaceAll("[\\ufeff\"]", "");
    if (!(header + ",").startsWith(HEADER + ",")) {
      throw new FileSystemException(
          name.toString(), null, "it is there and is not a call log; choose another name");
    }
    return List.of(header.split(",", -1));
  }

  private static String cell(@Nullable Object value) {
    if (value == null) {
      return "";
    } else if (value instanceof Number) {
      return value instanceof BigDecimal decimal ? decimal.toPlainString() : value.toString();
    }
    String text = FORMULA.matcher(SafeText.oneLine(value.toString())).replaceAll("'");
    return text.matches("[^\",;]*") ? text : '"' + text.replace("\"", "\"\"") + '"';
  }
}
