package org.pmrstack.chip.oracle.reports;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pmrstack.chip.log.Side;
import org.pmrstack.chip.oracle.Difference;
import org.pmrstack.chip.oracle.Stage;
import org.pmrstack.chip.oracle.Verdict;
import org.pmrstack.chip.oracle.expect.Command;
import org.pmrstack.chip.oracle.expect.Conversation;
import org.pmrstack.chip.oracle.expect.InBandDigits;
import org.pmrstack.chip.oracle.expect.Settings;
import org.pmrstack.chip.oracle.findings.Contents;
import org.pmrstack.chip.oracle.findings.Discrepancy;
import org.pmrstack.chip.oracle.findings.Ledger;
import org.pmrstack.chip.sicomm.Field;
import org.pmrstack.chip.sicomm.FieldId;
import org.pmrstack.chip.sicomm.Firmware;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.Bits;

/** Pairs a chip's reports with those that are due, field by field and in order. */
public final class ReportCheck {
  /** Each of these reports is one frame's. The others are settings, and may be read again. */
  private static final Set<FieldId> OF_ONE_FRAME =
      EnumSet.of(FieldId.DIGC_DATA_FRAME, FieldId.CHAN_D);

  private static final Set<FieldId> COMPARED =
      EnumSet.of(
          FieldId.DIGC_DATA_FRAME,
          FieldId.CHAN_D,
          FieldId.DIGC_CALLED_ID_BIN,
          FieldId.DIGC_OWN_ID_BIN,
          FieldId.CALL_MATCH,
          FieldId.DMR_CC,
          FieldId.DMR_FLC,
          FieldId.DMR_SLC,
          FieldId.DMR_SLOT_TYPE,
          FieldId.DPMR_CC,
          FieldId.DPMR_HT_CI_PM,
          FieldId.DPMR_M_V_F_E,
          FieldId.DPMR_END_UE,
          FieldId.DPMR_SLD);

  /** So many required reports in a row can be lost, and the next still be recognised. */
  private static final int MOST_LOST = 50;

  private record Report(Command command, Map<String, Object> contents) {}

  private final Ledger ledger;
  private final List<DueReport> dues;
  private final List<Report> reports;

  /** Whether the signal has errors at all, which may then also be in its unprotected bits. */
  private final boolean noisy;

  private int next;

  private ReportCheck(Ledger ledger, List<DueReport> dues, List<Report> reports, boolean noisy) {
    this.ledger = ledger;
    this.dues = dues;
    this.reports = reports;
    this.noisy = noisy;
  }

  public static Verdict run(Conversation log, Function<Protocol, List<Event>> receiver) {
    Firmware firmware = log.firmware();
    List<Command> reported = new ArrayList<>();
    Settings settings = listen(log, reported);
    if (settings.isAnalog() && reported.isEmpty()) {
      return digits(log, settings.get(FieldId.ANALOG_FEATURE), receiver.apply(Protocol.ANALOG));
    }
    List<Event> events = receiver.apply(firmware.protocol());
    List<DueReport> dues = DueReports.of(events, settings);
    checkArgument(
        !dues.isEmpty() || !reported.isEmpty(),
        "the log has no reports, and the recording no %s signal in the chip's slot",
        firmware.protocol().id());
    boolean noisy =
        events.stream().anyMatch(event -> event instanceof Frame frame && frame.corrected() > 0);
    Ledger ledger = new Ledger();
    log.notes().forEach(ledger::note);
    for (FieldId id : COMPARED) {
      List<Report> reports =
          reported.stream()
              .filter(command -> command.field().id() == id)
              .map(command -> new Report(command, DueReport.contents(firmware, command.field())))
              .toList();
      new ReportCheck(ledger, dues.stream().filter(due -> due.id() == id).toList(), reports, noisy)
          .pair();
    }
    return ledger.verdict();
  }

  private static Verdict digits(Conversation log, Field detectors, List<Event> events) {
    checkArgument(
        detectors.flag("dtmf") || detectors.flag("five_tone"),
        "the log is of analogue calls, and turns no detector of tones on");
    InBandDigits fed = InBandDigits.heardIn(events);
    InBandDigits reported =
        log.entries().stream()
            .filter(entry -> entry.sender() == Side.CHIP)
            .map(entry -> InBandDigits.reportedBy(entry.field()))
            .reduce(InBandDigits.NONE, InBandDigits::then);
    Ledger ledger = new Ledger();
    new InBandDigits(
            detectors.flag("dtmf") ? fed.dtmf() : "",
            detectors.flag("five_tone") ? fed.selcall() : "")
        .compare(reported, Stage.REPORT, ledger);
    return ledger.verdict();
  }

  /** Collects the reports, and returns the settings under which the first was made. */
  private static Settings listen(Conversation log, List<Command> reported) {
    Settings settings = new Settings(log.firmware());
    boolean sending = false;
    for (Conversation.Entry entry : log.entries()) {
      Field field = entry.field();
      if (entry.isRestart() && reported.isEmpty()) {
        settings = new Settings(log.firmware());
      } else if (entry.sender() == Side.HOST) {
        sending = field.id() == FieldId.WORK_MODE ? (field.number("mode") & 2) != 0 : sending;
        if (reported.isEmpty()) {
          settings.write(field);
        }
      } else if (COMPARED.contains(field.id()) && !field.flag("fec_error")) {
        // The data sheets print reports with and without the far-end flag.
        if (entry.farEnd() || !sending && OF_ONE_FRAME.contains(field.id())) {
          reported.add(entry.command());
        }
      }
    }
    return settings;
  }

  private void pair() {
    for (int i = 0; i < reports.size(); i++) {
      Report report = reports.get(i);
      ledger.countCompared(report.command.field().data().length());
      int match = find(report);
      int rival = i + 1 < reports.size() ? find(reports.get(i + 1)) : -1;
      boolean setting = !OF_ONE_FRAME.contains(report.command.field().id());
      int required = nextRequired();
      boolean again = next > 0 && fits(dues.get(next - 1), report);
      if (match >= 0
          && !(again && match > required)
          && !(rival >= 0 && rival < match && match > required)) {
        skipTo(match);
        ledger.countChannelErrors(nearness(dues.get(next++), report).orElse(0));
      } else if (again) {
        if (!setting && dues.get(next - 1).required()) {
          complain(report, dues.get(next - 1), "twice", "is made twice");
        }
      } else {
        unmatched(report, required, rival);
      }
    }
    skipTo(dues.size());
  }

  /**
   * A report that fits nothing is a wrong one for the next frame, unless the one after it is that.
   */
  private void unmatched(Report report, int required, int rival) {
    int end = rival >= 0 && rival <= required ? rival : Math.min(required + 1, dues.size());
    boolean setting = !OF_ONE_FRAME.contains(report.command.field().id());
    Optional<Integer> meant =
        IntStream.range(next, setting ? Math.max(end, Math.min(next + 1, dues.size())) : end)
            .boxed()
            .min(Comparator.comparingDouble(i -> unlikeness(dues.get(i), report)));
    if (meant.isEmpty()) {
      complain(report, null, "cause", "has no cause in the signal");
      return;
    }
    skipTo(meant.get());
    DueReport due = dues.get(next++);
    Discrepancy wrong =
        Contents.compare(Stage.REPORT, due.forms().get(0), report.contents, due.beside())
            .orElse(new Discrepancy(Stage.REPORT, "data", "it has other fields"));
    if (due.source().weak() && Set.of("data", "speech").contains(wrong.field())) {
      ledger.note(
          "a chip may misread frames that came as damaged as burst " + due.source().number());
      return;
    }
    ledger.add(
        new Discrepancy(Stage.REPORT, wrong.field(), due.id() + ": " + wrong.detail()),
        due.id().name(),
        where(due, report.command.place().line()),
        due.source().number(),
        1);
  }

  private static double unlikeness(DueReport due, Report report) {
    int differing = Contents.differing(due.forms().get(0), report.contents).size();
    return differing - (due.required() ? 0.5 : 0);
  }

  private int nextRequired() {
    int i = next;
    while (i < dues.size() && !dues.get(i).required()) {
      i++;
    }
    return i;
  }

  /** The first due that a report fits, or -1. One that is required goes before optional ones. */
  private int find(Report report) {
    int required = nextRequired();
    if (required < dues.size()
        && fits(dues.get(required), report)
        && !OF_ONE_FRAME.contains(dues.get(required).id())) {
      return required;
    }
    for (int i = next, lost = 0; i < dues.size() && lost <= MOST_LOST; i++) {
      if (fits(dues.get(i), report)) {
        return i;
      }
      lost += dues.get(i).required() ? 1 : 0;
    }
    return -1;
  }

  private boolean fits(DueReport due, Report report) {
    return due.forms().contains(report.contents) || nearness(due, report).isPresent();
  }

  /** Two sound receivers of a noisy signal differ in a few of the speech bits that have no FEC. */
  private OptionalInt nearness(DueReport due, Report report) {
    if (noisy
        && due.forms().get(0).get("speech") instanceof Bits right
        && report.contents.get("speech") instanceof Bits got
        && right.length() == got.length()
        && right.distance(got) <= right.length() / 12) {
      return OptionalInt.of(right.distance(got));
    }
    return OptionalInt.empty();
  }

  private void skipTo(int index) {
    for (; next < index; next++) {
      DueReport due = dues.get(next);
      if (due.required() && due.source().weak()) {
        ledger.note("frames that came badly damaged were not reported, which is no fault");
      } else if (due.required()) {
        Discrepancy finding = new Discrepancy(Stage.REPORT, "", due.id() + " is not reported");
        ledger.add(
            finding, "lost " + due.id(), where(due, OptionalInt.empty()), due.source().number(), 1);
      }
    }
  }

  private void complain(Report report, @Nullable DueReport due, String subject, String words) {
    FieldId id = report.command.field().id();
    OptionalInt line = report.command.place().line();
    Difference.Where where =
        due != null
            ? where(due, line)
            : new Difference.Where(OptionalInt.empty(), "report", OptionalDouble.empty(), line);
    double order = next > 0 ? dues.get(next - 1).source().number() + 0.5 : 0;
    ledger.add(
        new Discrepancy(Stage.REPORT, "", "the report of " + id + " " + words),
        subject + id,
        where,
        order,
        1);
  }

  private static Difference.Where where(DueReport due, OptionalInt line) {
    DueReport.Source source = due.source();
    return new Difference.Where(
        OptionalInt.of(source.number()), source.kind(), OptionalDouble.of(source.seconds()), line);
  }
}
