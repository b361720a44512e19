package org.pmrstack.cli.lab;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.pmrstack.io.internal.JsonLine;
import org.pmrstack.phy.SoftBits;
import org.pmrstack.sim.code.FrameBlocks;

/** Finds one code's blocks in the JSON Lines of pmr decode --frames --soft. */
final class RecordedBlocks {
  private static final int MAX_LINE_CHARACTERS = 1 << 20;

  private final String code;
  private final Consumer<SoftBits> blocks;
  private final Set<String> codesMet = new TreeSet<>();

  private RecordedBlocks(String code, Consumer<SoftBits> blocks) {
    this.code = code;
    this.blocks = blocks;
  }

  /** Hands on each block, and fails if there is none. */
  static void read(InputStream in, String code, Consumer<SoftBits> blocks) throws IOException {
    RecordedBlocks found = new RecordedBlocks(code, blocks);
    BufferedReader text = new BufferedReader(new InputStreamReader(in, UTF_8));
    StringBuilder line = new StringBuilder();
    long number = 1;
    for (int character = 0; character >= 0; ) {
      character = text.read();
      if (character == '\n' || character < 0) {
        found.take(line.toString(), "line " + number++);
        line.setLength(0);
      } else if (line.length() == MAX_LINE_CHARACTERS) {
        throw new IOException("line " + number + " is longer than a million characters");
      } else if (character != '\ufeff') {
        line.append((char) character);
      }
    }
    if (found.codesMet.isEmpty()) {
      throw new IOException(
          "no frame has soft bits; make it with pmr decode --json --frames --soft");
    } else if (!found.codesMet.contains(code)) {
      throw new IOException(
          "no block is of " + code + "; there are some of " + String.join(", ", found.codesMet));
    }
  }

  private void take(String line, String place) throws IOException {
    Map<String, Object> event = line.isBlank() ? Map.of() : JsonLine.parse(line, place);
    if (!(event.get("llrs") instanceof List<?> values)) {
      return;
    }
    float[] llrs = new float[values.size()];
    for (int i = 0; i < llrs.length; i++) {
      if (!(values.get(i) instanceof Number value)) {
        throw new IOException(place + ": ratio " + (i + 1) + " is not a number");
      }
      llrs[i] = value.floatValue();
    }
    List<FrameBlocks.Block> inFrame;
    try {
      String protocol = String.valueOf(event.get("protocol"));
      inFrame = FrameBlocks.of(protocol, String.valueOf(event.get("kind")), SoftBits.of(llrs));
    } catch (IllegalArgumentException e) {
      throw new IOException(place + ": " + e.getMessage(), e);
    }
    for (FrameBlocks.Block block : inFrame) {
      codesMet.add(block.code());
      if (block.code().equals(code)) {
        blocks.accept(block.bits());
      }
    }
  }
}
