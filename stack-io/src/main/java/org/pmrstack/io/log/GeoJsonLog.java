package org.pmrstack.io.log;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pmrstack.io.internal.EventFields;
import org.pmrstack.io.internal.FileGuard;
import org.pmrstack.io.internal.JsonObjects;
import org.pmrstack.l2.Position;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.CallStart;
import org.pmrstack.l3.event.CallUpdate;
import org.pmrstack.l3.event.Message;
import org.pmrstack.l3.event.TaggedEvent;

/**
 * Adds a point to a GeoJSON file (RFC 7946) for each message with a position. The file is whole
 * after every point, so a map can show it while it grows.
 */
public final class GeoJsonLog implements EventLog {
  private static final String START = "{\"type\":\"FeatureCollection\",\"features\":[";
  private static final String END = "\n]}\n";
  private static final int EDGE_BYTES = 4096;
  private static final Pattern COLLECTION = Pattern.compile("\"features\"\\s*:\\s*\\[");

  /** The end of the last feature or the start of the list, and all that may follow it. */
  private static final Pattern TAIL =
      Pattern.compile("([\\[}])\\s*]\\s*(,\\s*\"type\"\\s*:\\s*\"FeatureCollection\"\\s*)?}\\s*$");

  private static final List<String> PARTIES =
      List.of("source", "source_name", "alias", "target", "target_name", "group");

  private final Path file;

  /** The calls under way. A position in a voice call names no parties, and takes the call's. */
  private final List<LiveEntry> open = new ArrayList<>();

  private GeoJsonLog(Path file) {
    this.file = file;
  }

  /** Starts a collection of features, or adds to one. A file of anything else is refused. */
  public static GeoJsonLog open(Path file) throws IOException {
    FileGuard.writing(file);
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new FileSystemException(file.toString(), null, "it is not a regular file");
    }
    GeoJsonLog log = new GeoJsonLog(file);
    log.add("");
    return log;
  }

  @Override
  public void write(LogEntry entry) throws IOException {
    writeLive(LiveEntry.of(entry));
  }

  @Override
  public void writeLive(LiveEntry entry) throws IOException {
    Object event = entry.event() instanceof TaggedEvent tagged ? tagged.event() : entry.event();
    if (event instanceof CallStart || event instanceof CallUpdate || event instanceof Call) {
      open.removeIf(start -> CallPlace.of(start).isSame(CallPlace.of(entry)));
      if (!(event instanceof Call)) {
        open.add(entry);
      }
    } else if (event instanceof Message message) {
      Optional<Position> position = message.position();
      if (position.isPresent()) {
        add(feature(entry, position.get()));
      }
    }
  }

  private String feature(LiveEntry entry, Position at) throws IOException {
    Map<String, Object> properties = EventFields.of(entry);
    properties.keySet().removeIf(key -> key.matches("event|latitude|longitude|payload.*"));
    for (LiveEntry start : open) {
      if (!properties.containsKey("source") && CallPlace.of(start).isSame(CallPlace.of(entry))) {
        Map<String, Object> call = EventFields.of(start);
        PARTIES.stream()
            .filter(call::containsKey)
            .forEach(key -> properties.putIfAbsent(key, call.get(key)));
      }
    }
    Map<String, Object> point = new LinkedHashMap<>(Map.of("type", "Point"));
    point.put(
        "coordinates",
        List.of(CallPositions.degrees(at.longitude()), CallPositions.degrees(at.latitude())));
    Map<String, Object> feature = new LinkedHashMap<>(Map.of("type", "Feature"));
    feature.put("geometry", point);
    feature.put("properties", properties);
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    new JsonObjects(text).write(feature);
    return text.toString(ISO_8859_1).strip();
  }

  /** Opens the file anew, since it may have been replaced, and locks out another program's log. */
  private void add(String feature) throws IOException {
    try (FileChannel log = FileChannel.open(file, CREATE, READ, WRITE)) {
      log.lock();
      if (log.size() == 0) {
        replaceEnd(log, 0, "", START + END);
      }
      long tailAt = Math.max(0, log.size() - EDGE_BYTES);
      String tail = text(log, tailAt);
      Matcher end = TAIL.matcher(tail);
      if (!COLLECTION.matcher(text(log, 0)).find() || !end.find()) {
        throw new FileSystemException(
            file.toString(),
            null,
            "it is there and is not a list of features; choose another name");
      }
      if (!feature.isEmpty()) {
        String rest = tail.substring(end.end(1));
        String comma = end.group(1).equals("}") ? ",\n" : "\n";
        replaceEnd(log, tailAt + end.end(1), rest, comma + feature + rest);
      }
    }
  }

  /** One write, which is taken back if the disk fills. */
  private static void replaceEnd(FileChannel log, long at, String old, String text)
      throws IOException {
    try {
      for (ByteBuffer bytes = ISO_8859_1.encode(text); bytes.hasRemaining(); ) {
        log.write(bytes, at + bytes.position());
      }
    } catch (IOException e) {
      log.truncate(at + old.length()).write(ISO_8859_1.encode(old), at);
      throw e;
    }
  }

  private static String text(FileChannel log, long at) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(EDGE_BYTES);
    log.read(bytes, at);
    return ISO_8859_1.decode(bytes.flip()).toString();
  }
}
