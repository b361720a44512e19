package org.pmrstack.chip.log;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** The words and arrows with which logs name a sender. Sending and receiving are the host's. */
final class Labels {
  private static final Pattern HOST =
      Pattern.compile("host|mcu|txd?|sen[dt]|write|mosi|copi|out|[-=]*>+|\\u2192");
  private static final Pattern CHIP =
      Pattern.compile("chip|modem|dsp|rxd?|recv|received?|reply|read|miso|cipo|in|<+[-=]*|\\u2190");

  private Labels() {}

  static Optional<Side> sender(String word) {
    String lower = word.toLowerCase(Locale.ROOT);
    if (HOST.matcher(lower).matches()) {
      return Optional.of(Side.HOST);
    }
    return CHIP.matcher(lower).matches() ? Optional.of(Side.CHIP) : Optional.empty();
  }
}
