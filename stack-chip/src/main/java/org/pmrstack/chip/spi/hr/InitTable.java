package org.pmrstack.chip.spi.hr;

import static com.google.common.base.Preconditions.checkArgument;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pmrstack.chip.link.LinkClock;
import org.pmrstack.phy.Bits;

/** The user's start-up values for one board: a write or a wait on each line. */
record InitTable(List<Line> lines) {
  private static final Pattern WAIT = Pattern.compile("wait\\s+(\\d{1,3})");

  /** The commands for the registers, the auxiliary table and the two vocoder chips. */
  private static final Pattern WRITE = Pattern.compile("0[0145](?:\\p{XDigit}{2}){2,257}");

  /** A transfer, which may be empty, and the wait after it. */
  record Line(Bits transfer, Duration pause) {}

  static InitTable parse(String text, int registerCommand) {
    List<Line> lines = new ArrayList<>();
    int number = 0;
    for (String whole : text.replace("\uFEFF", "").lines().toList()) {
      number++;
      String line = whole.replaceFirst("#.*", "").strip();
      Matcher wait = WAIT.matcher(line);
      if (wait.matches()) {
        lines.add(new Line(Bits.EMPTY, Duration.ofMillis(Integer.parseInt(wait.group(1)))));
      } else if (!line.isEmpty()) {
        lines.add(new Line(write(line, number, registerCommand), Duration.ZERO));
      }
    }
    checkArgument(!lines.isEmpty(), "the initialisation table is empty");
    return new InitTable(lines);
  }

  void run(HrBus bus, LinkClock clock) throws IOException {
    for (Line line : lines) {
      if (line.transfer.length() > 0) {
        bus.transfer(line.transfer.toBytes());
      } else {
        clock.sleep(line.pause);
      }
    }
  }

  private static Bits write(String line, int number, int registerCommand) {
    String digits = line.replaceAll("(?:0[xX])?(\\p{XDigit}{2})[\\s,]*", "$1");
    checkArgument(
        WRITE.matcher(digits).matches(),
        "line %s of the initialisation table is neither 'wait MS' (up to 999) nor hex bytes:"
            + " command 00, 01, 04 or 05, an address, and data",
        number);
    byte[] bytes = HexFormat.of().parseHex(digits);
    for (int i = 2; bytes[0] == registerCommand && i < bytes.length; i++) {
      int register = (bytes[1] + i - 2) & 0xff;
      boolean keys =
          (register == Hr.NEXT_SLOT && (bytes[i] & Hr.SEND) != 0)
              || (register == Hr.LAYER_3_REQUEST && bytes[i] != 0);
      checkArgument(!keys, "line %s of the initialisation table would transmit", number);
    }
    return Bits.fromBytes(bytes);
  }
}
