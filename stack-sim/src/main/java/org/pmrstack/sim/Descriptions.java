package org.pmrstack.sim;

import com.google.common.base.Splitter;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The text of {@link Channel#description}: a name, then settings as name=value. */
final class Descriptions {
  private Descriptions() {}

  static String setting(String name, double value) {
    return " " + name + "=" + BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }

  /** The channel of ours that gives exactly this description. */
  static Optional<Channel> channel(String description) {
    List<String> words = Splitter.on(' ').splitToList(description);
    Map<String, String> settings = new HashMap<>();
    for (String word : words) {
      List<String> parts = Splitter.on('=').limit(2).splitToList(word);
      settings.put(parts.get(0), parts.get(parts.size() - 1));
    }
    try {
      return Optional.of(build(words.get(0), settings))
          .filter(channel -> channel.description().equals(description));
    } catch (IllegalArgumentException notOurs) {
      return Optional.empty();
    }
  }

  static double number(Map<String, String> settings, String name, int otherwise) {
    return Double.parseDouble(settings.getOrDefault(name, Integer.toString(otherwise)));
  }

  private static Channel build(String name, Map<String, String> settings) {
    return switch (name) {
      case "bsc" -> Channel.bsc();
      case "4pam" -> Channel.pam4();
      case "bursts" -> Channel.bursts(number(settings, "length", 0), number(settings, "share", 0));
      case "rayleigh", "rice", "rayleigh-4pam", "rice-4pam" ->
          Channel.fading(
              name.endsWith("4pam") ? Channel.pam4() : Channel.bpsk(),
              number(settings, "k", 0),
              (int) number(settings, "fade_symbols", 1));
      case "4fsk" -> Modem.of(settings);
      default -> Channel.bpsk();
    };
  }
}
