package org.pmrstack.io.table;

import com.google.common.collect.ImmutableList;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.pmrstack.io.InputException;
import org.pmrstack.io.internal.CsvReader;

/** Names for the addresses of radios and groups. Immutable. */
public final class Names {
  /** No address has a name. */
  public static final Names NONE = new Names(List.of(), List.of());

  /** In the order in which they are asked. */
  private final List<NameIndex> radios;

  private final List<NameIndex> groups;

  private Names(List<NameIndex> radios, List<NameIndex> groups) {
    this.radios = radios;
    this.groups = groups;
  }

  /**
   * These names and those of a CSV file, which prevail. Its columns are found by their headings:
   * RadioID's, RadioReference's, or such as {@code id,name,type}.
   *
   * @param warnings is told of rows that were left out
   * @throws InputException if the file is ambiguous, or is no such table
   */
  public Names with(Path file, Consumer<String> warnings) throws IOException {
    try (InputStream stream = Columns.open(file)) {
      NameFile read = new NameFile(new CsvReader(stream));
      read.read(warnings);
      return new Names(
          ImmutableList.<NameIndex>builder().add(read.radios, read.either).addAll(radios).build(),
          ImmutableList.<NameIndex>builder().add(read.groups, read.either).addAll(groups).build());
    }
  }

  public Optional<String> radio(int address) {
    return find(radios, address);
  }

  public Optional<String> group(int address) {
    return find(groups, address);
  }

  private static Optional<String> find(List<NameIndex> indexes, int address) {
    return indexes.stream().flatMap(index -> index.get(address).stream()).findFirst();
  }
}
