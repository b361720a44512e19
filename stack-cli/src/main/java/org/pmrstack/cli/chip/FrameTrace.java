package org.pmrstack.cli.chip;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.util.Locale;
import java.util.Map;
import org.pmrstack.chip.log.LinkLog;
import org.pmrstack.chip.log.Place;
import org.pmrstack.chip.log.Side;
import org.pmrstack.chip.mmdvm.wire.MmdvmTrace;
import org.pmrstack.chip.mmdvm.wire.MmdvmType;
import org.pmrstack.cli.common.Terminal;
import org.pmrstack.io.internal.JsonObjects;
import org.pmrstack.phy.Bits;

/** Prints the trace of an MMDVM, or of a chip whose bytes we do not dissect. */
record FrameTrace(Terminal terminal, boolean json) {
  /** Of bytes that are no packet, only the first are shown. */
  private static final int SHOWN_BITS = 8 * 64;

  /** The first columns of any trace's line. */
  static String columns(Place place) {
    String line =
        place.line().isPresent()
            ? String.format(Locale.ROOT, "%5d  ", place.line().getAsInt())
            : "";
    return place.seconds().isPresent()
        ? line + String.format(Locale.ROOT, "%10.4f  ", place.seconds().getAsDouble())
        : line;
  }

  /** The first keys of any trace's object. */
  static Map<String, Object> object(Place place) {
    Map<String, Object> object = ChipJson.versioned();
    place.line().ifPresent(line -> object.put("line", line));
    place.seconds().ifPresent(seconds -> object.put("time", seconds));
    return object;
  }

  static Bits shown(Bits bytes) {
    return bytes.slice(0, Math.min(bytes.length(), SHOWN_BITS));
  }

  void printMmdvm(LinkLog log) throws IOException {
    for (MmdvmTrace.Entry entry : MmdvmTrace.dissect(log)) {
      Map<String, Object> object = object(entry.place());
      if (entry instanceof MmdvmTrace.Sent sent) {
        int type = sent.frame().type();
        Map<String, Object> values = sent.message().fields();
        object.put("sender", sent.sender().id());
        object.put("type", type);
        object.put("name", MmdvmType.nameOf(type));
        object.put("values", values);
        object.put("body", sent.frame().payload());
        String start =
            String.format("%s  %02X  %s", sent.sender().id(), type, MmdvmType.nameOf(type));
        print(object, columns(entry.place()) + start + words(values));
      } else if (entry instanceof MmdvmTrace.Stray stray) {
        Bits bytes = shown(stray.bytes());
        object.put("error", stray.error());
        object.put("bytes", bytes);
        print(object, columns(entry.place()) + "ERROR     " + stray.error() + ": " + bytes.toHex());
      }
    }
  }

  void printBytes(LinkLog log) throws IOException {
    for (LinkLog.Chunk chunk : log.chunks()) {
      Map<String, Object> object = object(chunk.place());
      chunk.sender().ifPresent(sender -> object.put("sender", sender.id()));
      object.put("body", chunk.bytes());
      String sender = chunk.sender().map(Side::id).orElse("    ");
      print(object, columns(chunk.place()) + sender + "  " + chunk.bytes().toHex());
    }
  }

  void print(Map<String, Object> object, String line) throws IOException {
    if (json) {
      new JsonObjects(terminal.out()).write(object);
    } else {
      terminal.println(line);
    }
  }

  static String words(Map<String, ?> values) {
    return values.entrySet().stream()
        .map(
            v ->
                " "
                    + v.getKey()
                    + "="
                    + (v.getValue() instanceof Bits b ? b.toHex() : v.getValue()))
        .collect(joining());
  }
}
