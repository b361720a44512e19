package org.pmrstack.chip.mmdvm;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pmrstack.chip.mmdvm.wire.MmdvmFrame;
import org.pmrstack.chip.mmdvm.wire.MmdvmHunter;
import org.pmrstack.chip.mmdvm.wire.MmdvmMessage;
import org.pmrstack.testkit.Vectors;

/** The frames that were recorded between MMDVMHost and the two firmwares. */
final class Scenarios {
  static final List<Line> ALL =
      Vectors.rows("chip/mmdvm-frames.tsv").stream()
          .map(
              row ->
                  new Line(
                      row.text("scenario"),
                      row.text("sender").equals("host"),
                      row.text("hex"),
                      row.text("meaning")))
          .toList();

  private Scenarios() {}

  record Line(String scenario, boolean fromHost, String hex, String meaning) {
    byte[] bytes() {
      return HexFormat.of().parseHex(hex);
    }

    MmdvmMessage message() {
      return parse(bytes(), bytes().length).get(0);
    }

    /** How often it was sent in a row. */
    int times() {
      Matcher times = Pattern.compile("(?:sent |first of )(\\d+)").matcher(meaning);
      return times.find() ? Integer.parseInt(times.group(1)) : 1;
    }
  }

  static List<Line> of(String scenario) {
    return ALL.stream().filter(line -> line.scenario.equals(scenario)).toList();
  }

  static List<MmdvmMessage> parse(byte[] bytes, int count) {
    List<MmdvmFrame> frames = new ArrayList<>();
    new MmdvmHunter(frames::add).accept(bytes, count);
    return frames.stream().map(MmdvmMessage::decode).toList();
  }

  static String hex(MmdvmMessage message) {
    return HexFormat.of().formatHex(message.toFrame().toBytes());
  }
}
