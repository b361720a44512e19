package org.pmrstack.io.log;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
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
  private static final List<String> COLUMNS =
      List.of(
          ("utc,file,start,end,protocol,rf_hz,offset_hz,slot,code,service,source,target,group,"
                  + "flags,ending,source_dial,target_dial,call_sign,alias")
              .split(",", -1));
  private static final String HEADER = String.join(",", COLUMNS);
  private static final String LINE_END = "\r\n";

  /** Where a formula could start. Some locales also split cells at a semicolon. */
  private static final Pattern FORMULA =
      Pattern.compile("(?<=^|;)(?=[\\h\"]*[-=+@\\uff0b\\uff0d\\uff1d\\uff20])");

  private final OutputStream out;

  private CsvCallLog(OutputStream out, String start) throws IOException {
    this.out = out;
    put(start);
  }

  /** Starts a log on a stream, which is closed with it. */
  public static CsvCallLog of(OutputStream out) throws IOException {
    return new CsvCallLog(out, HEADER + LINE_END);
  }

  /** Starts a log, or adds to one. A file that holds anything else is refused. */
  public static CsvCallLog open(Path file) throws IOException {
    boolean fresh = !Files.isRegularFile(file) || Files.size(file) == 0;
    String start = fresh ? HEADER + LINE_END : resumption(file);
    OutputStream out = Files.newOutputStream(file, CREATE, APPEND);
    try {
      return new CsvCallLog(out, start);
    } catch (IOException e) {
      out.close();
      throw e;
    }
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
          COLUMNS.stream()
              .map(column -> cell(fields.get(column)))
              .collect(Collectors.joining(",", "", LINE_END)));
    }
  }

  @Override
  public void close() throws IOException {
    out.close();
  }

  /** One write for each row, so that a kill loses none and two writers do not mingle. */
  private void put(String text) throws IOException {
    out.write(text.getBytes(UTF_8));
    out.flush();
  }

  /** What must come before the next row of a log that is there. */
  private static String resumption(Path file) throws IOException {
    try (FileChannel channel = FileChannel.open(file)) {
      ByteBuffer head = ByteBuffer.allocate(2 * HEADER.length());
      channel.read(head);
      String firstLine = UTF_8.decode(head.flip()).toString().lines().findFirst().orElse("");
      if (!firstLine.replaceAll("[\\ufeff\"]", "").equals(HEADER)) {
        throw new FileSystemException(
            file.toString(), null, "it is there and is not a call log; choose another name");
      }
      ByteBuffer last = ByteBuffer.allocate(1);
      channel.read(last, channel.size() - 1);
      return last.get(0) == '\n' ? "" : LINE_END;
    }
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
