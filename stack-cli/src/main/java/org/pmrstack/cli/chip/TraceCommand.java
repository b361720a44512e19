package org.pmrstack.cli.chip;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.pmrstack.chip.log.LinkLog;
import org.pmrstack.chip.log.Side;
import org.pmrstack.chip.sicomm.Field;
import org.pmrstack.chip.sicomm.Packet;
import org.pmrstack.chip.sicomm.Traced;
import org.pmrstack.cli.common.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** pmr chip trace. */
@Command(
    name = "trace",
    description = "Dissects a log of a Sicomm chip's or an MMDVM's link into named fields.",
    sortOptions = false,
    footerHeading = "%nExample:%n",
    footer = "  echo 84 A9 61 00 02 30 7F A9 | pmr chip trace - --chip ct3258")
@SuppressWarnings("NullAway.Init")
final class TraceCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "FILE",
      description = "Hex text, binary, or a logic analyser's CSV; - for stdin.")
  String file;

  @Mixin ChipOptions options;

  @Option(names = "--json", description = "Write one JSON object for each packet.")
  boolean json;

  private final Terminal terminal;

  TraceCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    FrameTrace trace = new FrameTrace(terminal, json);
    if (options.isMmdvm() || options.isOther()) {
      LinkLog log = options.read(file);
      if (options.isMmdvm()) {
        trace.printMmdvm(log);
      } else {
        trace.printBytes(log);
      }
      return 0;
    }
    for (Traced traced : options.dissect(file)) {
      trace.print(object(traced), line(traced));
    }
    return 0;
  }

  private static Map<String, Object> object(Traced traced) {
    Map<String, Object> object = FrameTrace.object(traced.place());
    if (traced instanceof Traced.Dissected found) {
      object.put("sender", found.sender().id());
      object.put("type", found.packet().type());
      object.put("parity", found.packet().parity());
      object.put("fields", found.fields().stream().map(TraceCommand::object).toList());
      object.put("body", found.packet().body());
    } else if (traced instanceof Traced.Boot boot) {
      object.put("sender", Side.HOST.id());
      object.put("type", "boot");
      object.put("fields", List.of());
      object.put("firmware", boot.firmware().protocol().id());
    } else if (traced instanceof Traced.Malformed bad) {
      object.put("error", bad.error());
      object.put("bytes", FrameTrace.shown(bad.bytes()));
    }
    return object;
  }

  private static Map<String, Object> object(Field field) {
    Map<String, Object> object = new LinkedHashMap<>();
    object.put("name", field.id().name());
    object.put("id", field.id().code());
    object.put("role", field.role().name().toLowerCase(Locale.ROOT));
    object.put("values", field.values());
    field.meaning().ifPresent(words -> object.put("meaning", words));
    return object;
  }

  private static String line(Traced traced) {
    String place = FrameTrace.columns(traced.place());
    if (traced instanceof Traced.Dissected found) {
      return String.format(
          Locale.ROOT,
          "%s%s  %02X  %s",
          place,
          found.sender().id(),
          found.packet().type(),
          content(found));
    } else if (traced instanceof Traced.Malformed bad) {
      return place + "ERROR     " + bad.error() + ": " + FrameTrace.shown(bad.bytes()).toHex();
    }
    return place
        + "host      start the "
        + ((Traced.Boot) traced).firmware().protocol().id()
        + " firmware";
  }

  private static String content(Traced.Dissected found) {
    Packet packet = found.packet();
    String opaque = packet.packetType() == Packet.PROGRAM ? "program " : "passed through ";
    return found.fields().isEmpty()
        ? opaque + packet.body().toHex()
        : found.fields().stream().map(TraceCommand::words).collect(joining("; "));
  }

  private static String words(Field field) {
    String values = FrameTrace.words(field.values());
    Optional<String> meaning = field.meaning();
    if (field.role() == Field.Role.STATUS) {
      return field.id() + " " + meaning.orElseThrow();
    }
    String query = field.role() == Field.Role.QUERY ? "?" : "";
    return field.id() + query + values + meaning.map(words -> " (" + words + ")").orElse("");
  }
}
