package org.pmrstack.io.log;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.Maps;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pmrstack.io.InputException;
import org.pmrstack.io.internal.CsvReader;
import org.pmrstack.io.internal.SafeText;

/** How a call log is laid out: as we start one, or as an editor or a spreadsheet has saved it. */
record CsvStyle(
    List<String> columns, char separator, char decimalMark, String lineEnd, Charset charset) {

  /** The header is the format's version: releases may add columns, but only at the end. */
  static final CsvStyle OWN =
      new CsvStyle(
          List.of(
              ("utc,file,start,end,protocol,rf_hz,offset_hz,slot,code,service,source,target,group,"
                      + "flags,ending,source_dial,target_dial,call_sign,alias,"
                      + "source_name,target_name,latitude,longitude,level_db,snr_db")
                  .split(",", -1)),
          ',',
          '.',
          "\r\n",
          UTF_8);

  /** A user may have deleted columns, but another table will hardly have so many of ours. */
  private static final int MIN_OWN_COLUMNS = 7;

  private static final Map<String, String> BY_KEY = Maps.uniqueIndex(OWN.columns, CsvReader::key);

  /** Where a formula could start. Some locales also split cells at a semicolon. */
  private static final Pattern FORMULA =
      Pattern.compile("(?<=^|;)(?=[\\h\"]*[-=+@\\uff0b\\uff0d\\uff1d\\uff20])");

  /** The style of the log that starts with these bytes; empty if it is no call log. */
  static Optional<CsvStyle> of(byte[] head) throws IOException {
    try {
      CsvReader table = new CsvReader(new ByteArrayInputStream(head));
      if (!table.seek(CsvStyle::isHeader)) {
        return Optional.empty();
      }
      List<String> columns =
          table.header().stream()
              .map(name -> BY_KEY.getOrDefault(CsvReader.key(name), ""))
              .toList();
      String text = new String(head, table.charset());
      boolean commas = table.separator() != ',' && hasDecimalComma(text, table.separator());
      String lineEnd = text.contains("\n") && !text.contains("\r\n") ? "\n" : OWN.lineEnd;
      return Optional.of(
          new CsvStyle(columns, table.separator(), commas ? ',' : '.', lineEnd, table.charset()));
    } catch (InputException noTable) {
      return Optional.empty();
    }
  }

  String header() {
    return String.join(String.valueOf(separator), columns) + lineEnd;
  }

  String row(Map<String, Object> fields) {
    return columns.stream()
        .map(column -> cell(fields.get(column)))
        .collect(Collectors.joining(String.valueOf(separator), "", lineEnd));
  }

  private static boolean isHeader(List<String> row) {
    return row.stream().map(CsvReader::key).filter(BY_KEY::containsKey).distinct().count()
        >= MIN_OWN_COLUMNS;
  }

  private static boolean hasDecimalComma(String text, char separator) {
    String edge = "[\"\\r\\n" + separator + "]";
    return Pattern.compile(edge + "\\d+,\\d+" + edge).matcher(text).find()
        && !Pattern.compile(edge + "\\d+\\.\\d\\d?\\d?\\d?" + edge).matcher(text).find();
  }

  private String cell(@Nullable Object value) {
    if (value == null) {
      return "";
    } else if (value instanceof Number) {
      String digits = value instanceof BigDecimal exact ? exact.toPlainString() : value.toString();
      return digits.replace('.', decimalMark);
    }
    String text = FORMULA.matcher(SafeText.oneLine(value.toString())).replaceAll("'");
    return text.matches("[^\",;" + separator + "]*")
        ? text
        : '"' + text.replace("\"", "\"\"") + '"';
  }
}
