package org.pmrstack.chip.oracle.expect;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pmrstack.chip.oracle.Stage;
import org.pmrstack.chip.oracle.findings.Ledger;
import org.pmrstack.chip.oracle.findings.Words;
import org.pmrstack.chip.sicomm.Field;
import org.pmrstack.chip.sicomm.internal.ToneFields;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Signal;
import org.pmrstack.phy.analog.SelcallSet;

/**
 * The signalling of analogue calls, in order. Levels and times are left out.
 *
 * @param selcall one hex digit for each tone, so with E where a digit repeats
 */
public record InBandDigits(String dtmf, String selcall) {
  public static final InBandDigits NONE = new InBandDigits("", "");

  private static final int FOR_EVER = 127;

  /** What a host's command puts on air, if that is a DTMF key or tones of a standard set. */
  static InBandDigits orderedBy(Field command) {
    if (!command.flag("remote")) {
      return NONE;
    }
    return ToneFields.isFiveTone(command)
        ? new InBandDigits("", tonesIn(command))
        : new InBandDigits(keysIn(command), "");
  }

  public static InBandDigits reportedBy(Field report) {
    boolean tone = ToneFields.isToneReport(report) && report.flag("tone_found");
    return new InBandDigits(
        ToneFields.keyOf(report).map(String::valueOf).orElse(""),
        tone ? hex(IntStream.of(report.number("tone_number"))) : "");
  }

  public static InBandDigits heardIn(List<Event> events) {
    InBandDigits all = NONE;
    for (Event event : events) {
      if (event instanceof Signal keys && keys.type() == Signal.Type.DTMF) {
        all = all.then(new InBandDigits(keys.value(), ""));
      } else if (event instanceof Signal call && call.type() == Signal.Type.SELCALL) {
        all =
            all.then(
                new InBandDigits("", hex(IntStream.of(ToneFields.selcallTones(call.value())))));
      }
    }
    return all;
  }

  public InBandDigits then(InBandDigits more) {
    return more.equals(NONE) ? this : new InBandDigits(dtmf + more.dtmf, selcall + more.selcall);
  }

  /** Notes where what a chip has sent or reported differs from these. */
  public void compare(InBandDigits found, Stage stage, Ledger ledger) {
    compare("DTMF keys", dtmf, found.dtmf, stage, ledger);
    compare("Selcall tones", selcall, found.selcall, stage, ledger);
    ledger.note("of analogue calls, only the DTMF keys and Selcall tones are checked");
  }

  private static void compare(String what, String due, String found, Stage stage, Ledger ledger) {
    due.chars().forEach(digit -> ledger.countCompared(4));
    if (!due.equals(found)) {
      ledger.add(stage, Words.format("the %s are '%s', not '%s'", what, found, due));
    }
  }

  private static String tonesIn(Field command) {
    List<Integer> hertz =
        IntStream.rangeClosed(1, Math.min(5, command.number("tones")))
            .mapToObj(n -> command.number("frequency_" + n + "1_hz"))
            .toList();
    return Stream.of(SelcallSet.values())
        .map(SelcallSet::tonesHz)
        .filter(set -> set.containsAll(hertz))
        .findFirst()
        .map(set -> hex(hertz.stream().mapToInt(set::indexOf)))
        .orElse("");
  }

  /** A key is a first tone of its two frequencies, with a silent second one. */
  private static String keysIn(Field command) {
    int first = command.number("frequency_11_hz");
    int second = command.number("frequency_12_hz");
    int row = List.of(697, 770, 852, 941).indexOf(Math.min(first, second));
    int column = List.of(1209, 1336, 1477, 1633).indexOf(Math.max(first, second));
    boolean pauses =
        Stream.of("21", "22")
            .noneMatch(
                n -> command.flag("amplitude_" + n) && command.flag("frequency_" + n + "_hz"));
    int repeats = command.number("repeats");
    return row < 0 || column < 0 || !pauses || repeats == FOR_EVER
        ? ""
        : String.valueOf("123A456B789C*0#D".charAt(4 * row + column)).repeat(repeats);
  }

  private static String hex(IntStream tones) {
    return tones
        .mapToObj(Integer::toHexString)
        .collect(Collectors.joining())
        .toUpperCase(Locale.ROOT);
  }
}
