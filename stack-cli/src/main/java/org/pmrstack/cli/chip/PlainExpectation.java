package org.pmrstack.cli.chip;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.pmrstack.chip.oracle.Expectation;
import org.pmrstack.chip.oracle.Oracle;
import org.pmrstack.chip.oracle.Recording;
import org.pmrstack.chip.oracle.Verdict;
import org.pmrstack.io.BurstReader;
import org.pmrstack.io.Format;
import org.pmrstack.io.Input;
import org.pmrstack.io.InputException;
import org.pmrstack.io.ReadOptions;
import org.pmrstack.phy.Bits;

/** Reads what pmr chip verify takes in place of a log: DMR bursts in hex, or events in JSON. */
public final class PlainExpectation {
  private static final int MOST_BYTES = 8 << 20;

  private PlainExpectation() {}

  /** The question to put to an oracle about a recording. */
  public static BiFunction<Oracle, Recording, Verdict> read(InputStream in) throws IOException {
    byte[] bytes = in.readNBytes(MOST_BYTES + 1);
    if (bytes.length > MOST_BYTES) {
      throw new InputException("it is longer than 8 MiB; split it");
    }
    String text = new String(bytes, UTF_8).replaceFirst("^\\uFEFF", "");
    if (text.strip().startsWith("{")) {
      ExpectedEvents events = ExpectedEvents.parse(text);
      return (oracle, recording) -> events.against(recording.events());
    }
    List<Bits> bursts = new ArrayList<>();
    try (BurstReader reader =
        (BurstReader)
            Input.open(
                new ByteArrayInputStream(bytes), ReadOptions.DEFAULT.withFormat(Format.BURSTS))) {
      for (var more = reader.read(); more.isPresent(); more = reader.read()) {
        bursts.add(more.get().bits());
      }
      Expectation expected = Expectation.ofBursts(bursts);
      return (oracle, recording) -> oracle.verifySending(expected, recording);
    } catch (InputException | IllegalArgumentException e) {
      throw new InputException(e.getMessage() + "; for a log, give --chip");
    }
  }
}
