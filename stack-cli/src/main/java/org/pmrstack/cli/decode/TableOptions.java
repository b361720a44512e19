package org.pmrstack.cli.decode;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pmrstack.cli.common.Failure;
import org.pmrstack.cli.common.Hertz;
import org.pmrstack.cli.common.Terminal;
import org.pmrstack.io.decode.InputDecoder;
import org.pmrstack.io.table.ChannelMap;
import org.pmrstack.io.table.Names;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** A mixin: the flags that give what the air does not say. */
final class TableOptions {
  @Option(
      names = "--channel",
      paramLabel = "N=HZ",
      description = "The frequency of a trunked site's channel number, as in 37=461.2125M.")
  Map<Integer, String> channels = Map.of();

  @Option(names = "--channels", paramLabel = "CSV", description = "The same from a table.")
  @Nullable Path channelFile;

  @Option(
      names = "--names",
      paramLabel = "CSV",
      description = "Names for IDs and groups: RadioID's list, RadioReference's, or id,name.")
  List<Path> nameFiles = List.of();

  private final Terminal terminal;
  private final Map<Integer, Long> channelsHz = new HashMap<>();
  private Names names = Names.NONE;

  TableOptions(Terminal terminal) {
    this.terminal = terminal;
  }

  /** Reads the tables, before any output is touched. */
  void read() {
    if (channelFile != null) {
      try {
        channelsHz.putAll(ChannelMap.read(channelFile));
      } catch (IOException e) {
        throw Failure.of(channelFile, e);
      }
    }
    try {
      channels.forEach((n, text) -> channelsHz.put(n, Math.round(new Hertz().convert(text))));
    } catch (TypeConversionException e) {
      throw new Failure("--channel: " + e.getMessage());
    }
    for (Path file : nameFiles) {
      try {
        names = names.with(file, text -> terminal.warn(file + ": " + text));
      } catch (IOException e) {
        throw Failure.of(file, e);
      }
    }
  }

  void giveTo(InputDecoder decoder) {
    channelsHz.forEach(decoder::mapChannel);
    decoder.labelling(names);
  }
}
