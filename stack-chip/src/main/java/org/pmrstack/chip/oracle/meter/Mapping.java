package org.pmrstack.chip.oracle.meter;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.Collections2;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pmrstack.chip.oracle.Stage;
import org.pmrstack.chip.oracle.findings.Discrepancy;
import org.pmrstack.chip.oracle.findings.Words;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;
import org.pmrstack.phy.SymbolMap;

/**
 * One of the 24 ways to give dibits to levels.
 *
 * @param meant for each dibit as the standard reads the level, the one that the sender meant
 */
public record Mapping(List<Integer> meant) {
  public static final Mapping STANDARD = new Mapping(List.of(0, 1, 2, 3));
  public static final Mapping INVERTED = new Mapping(List.of(2, 3, 0, 1));

  /** The likelier come first. */
  public static final List<Mapping> ALL =
      Stream.concat(
              Stream.of(STANDARD, INVERTED),
              Collections2.orderedPermutations(STANDARD.meant).stream().map(Mapping::new))
          .distinct()
          .toList();

  public SoftBits undo(SoftBits received) {
    Bits hard = received.hard();
    Bits.Builder changes = Bits.builder(hard.length());
    for (int i = 0; i < hard.length(); i += 2) {
      int dibit = hard.getInt(i, 2);
      changes.append(dibit ^ meant.get(dibit), 2);
    }
    return received.xor(changes.build());
  }

  /** What is wrong with any but the standard's. */
  public Discrepancy finding() {
    if (equals(INVERTED)) {
      return new Discrepancy(
          Stage.POLARITY, "", "the signal is upside down: +3 is sent as -3, and +1 as -1");
    }
    String moved =
        IntStream.range(0, 4)
            .filter(dibit -> meant.get(dibit) != dibit)
            .mapToObj(
                dibit ->
                    Words.format(
                        "%s as %+d, not %+d",
                        Bits.of(meant.get(dibit), 2).toBinary(),
                        SymbolMap.level(dibit),
                        SymbolMap.level(meant.get(dibit))))
            .collect(joining("; "));
    return new Discrepancy(Stage.SYMBOL_MAPPING, "", "dibits go to the wrong levels: " + moved);
  }
}
