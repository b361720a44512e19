package org.pmrstack.chip.internal;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Sets;
import com.google.common.primitives.Ints;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;

/** Reads the options that a user has given a driver. A wrong one is the caller's mistake. */
public record DriverOptions(Map<String, String> options) {
  private static final int MAX_FILE_BYTES = 1 << 20;

  public Optional<String> option(String name) {
    return Optional.ofNullable(options.get(name));
  }

  /** An option that is a number, in decimal or after 0x in hex. */
  public OptionalInt number(String name) {
    String text = options.get(name);
    if (text == null) {
      return OptionalInt.empty();
    }
    Integer number =
        text.startsWith("0x") ? Ints.tryParse(text.substring(2), 16) : Ints.tryParse(text);
    if (number == null) {
      throw new IllegalArgumentException("the option " + name + " is a number, not " + text);
    }
    return OptionalInt.of(number);
  }

  /** An option that is {@code true} or {@code false}. */
  public boolean flag(String name, boolean byDefault) {
    String text = option(name).orElse(String.valueOf(byDefault));
    checkArgument(text.matches("true|false"), "the option %s is true or false, not %s", name, text);
    return text.equals("true");
  }

  /** The content of the file that an option names, which is at most 1 MiB. */
  public Optional<byte[]> file(String name) {
    return option(name).map(Path::of).map(path -> read(name, path));
  }

  /** Refuses any other option, which would be a slip of the pen. */
  public void allow(String... known) {
    Set<String> unknown = Sets.difference(options.keySet(), Set.of(known));
    checkArgument(unknown.isEmpty(), "unknown options %s; there are %s", unknown, List.of(known));
  }

  /** A bad file is the caller's mistake, and no reason to fall back on software. */
  private static byte[] read(String name, Path path) {
    checkArgument(Files.isRegularFile(path), "the option %s names no file: %s", name, path);
    try {
      checkArgument(Files.size(path) <= MAX_FILE_BYTES, "%s is longer than 1 MiB", path);
      return Files.readAllBytes(path);
    } catch (IOException e) {
      throw new IllegalArgumentException(path + " cannot be read: " + e.getMessage(), e);
    }
  }
}
