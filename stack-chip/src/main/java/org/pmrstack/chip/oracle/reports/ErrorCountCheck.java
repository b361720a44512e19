package org.pmrstack.chip.oracle.reports;

import com.google.common.collect.Streams;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.pmrstack.chip.log.Side;
import org.pmrstack.chip.oracle.Stage;
import org.pmrstack.chip.oracle.TestSignal;
import org.pmrstack.chip.oracle.Verdict;
import org.pmrstack.chip.oracle.expect.Command;
import org.pmrstack.chip.oracle.expect.Conversation;
import org.pmrstack.chip.oracle.findings.Ledger;
import org.pmrstack.chip.oracle.findings.Words;
import org.pmrstack.chip.sicomm.FieldId;

/**
 * Holds a chip's last BER_REPORT against the pattern that it was fed. A sound chip may count more
 * errors than a recording holds, as the path to it adds its own. It cannot count fewer than were
 * put there on purpose.
 */
public final class ErrorCountCheck {
  /** 1 %, less what the two ways of counting to 100 and a short test allow. */
  private static final double FEWEST_PERCENT = 0.9;

  private ErrorCountCheck() {}

  /** Empty unless the log has such a report, and the recording either kind of PN9. */
  public static Optional<Verdict> run(Conversation log, Function<TestSignal, Verdict> measure) {
    Conversation.Entry last =
        Streams.findLast(
                log.entries().stream()
                    .filter(
                        entry ->
                            entry.sender() == Side.CHIP
                                && entry.field().id() == FieldId.BER_REPORT))
            .orElse(null);
    if (last == null) {
      return Optional.empty();
    }
    for (TestSignal signal : List.of(TestSignal.PN9, TestSignal.PN9_1_PERCENT)) {
      Verdict fed = measure.apply(signal);
      if (fed.differences().stream().noneMatch(each -> each.stage() == Stage.TEST_PATTERN)) {
        return Optional.of(judge(last.command(), signal, fed));
      }
    }
    return Optional.empty();
  }

  private static Verdict judge(Command report, TestSignal signal, Verdict fed) {
    Ledger ledger = new Ledger();
    ledger.countCompared(report.field().data().length());
    fed.measurements().stream()
        .filter(each -> each.name().equals("bit_error_rate"))
        .forEach(ledger::add);
    double percent = report.field().number("errors_ppm") / 1e4;
    String where = "BER_REPORT" + Command.line(report.place());
    if (!report.field().flag("valid")) {
      ledger.add(Stage.REPORT, where + " says that the chip found no pattern in " + signal.id());
    } else if (signal == TestSignal.PN9_1_PERCENT && percent < FEWEST_PERCENT) {
      ledger.add(
          Stage.REPORT,
          Words.format("%s counts %.2f %% of errors where 1 %% were sent", where, percent));
    } else {
      ledger.note(Words.format("%s counts %.2f %% of errors in %s", where, percent, signal.id()));
    }
    return ledger.verdict();
  }
}
