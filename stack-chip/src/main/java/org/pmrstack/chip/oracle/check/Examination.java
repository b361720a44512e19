package org.pmrstack.chip.oracle.check;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pmrstack.chip.oracle.Assessment;
import org.pmrstack.chip.oracle.Difference;
import org.pmrstack.chip.oracle.Judgement;
import org.pmrstack.chip.oracle.Measurement;
import org.pmrstack.chip.oracle.Stage;
import org.pmrstack.chip.oracle.findings.Ledger;
import org.pmrstack.chip.oracle.findings.Words;
import org.pmrstack.chip.oracle.meter.Band;
import org.pmrstack.chip.oracle.meter.BurstMeter;
import org.pmrstack.chip.oracle.meter.FrameFit;
import org.pmrstack.chip.oracle.meter.FrameSymbols;
import org.pmrstack.chip.oracle.meter.Instruments;
import org.pmrstack.chip.oracle.meter.Levels;
import org.pmrstack.chip.oracle.meter.Limits;
import org.pmrstack.chip.oracle.meter.Mapping;
import org.pmrstack.chip.oracle.meter.Meter;
import org.pmrstack.chip.oracle.meter.SpectrumMeter;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.Waveform;

/** One recording, read as one system and one way up, and all that is found in it. */
public final class Examination {
  /** The systems that are looked for when none is named. */
  public static final List<Protocol> SYSTEMS =
      List.of(
          Protocol.DMR,
          Protocol.DPMR,
          Protocol.NXDN48,
          Protocol.NXDN96,
          Protocol.DCR,
          Protocol.T102);

  /** The measurements whose limits have two ends. */
  public static final List<String> RANGES =
      List.of("deviation", "peak_deviation", "carrier_offset", "symbol_rate", "slot_timing");

  /** All that have a figure. */
  public static final List<String> MEASUREMENTS =
      join(
          RANGES, List.of("symbol_error", "bit_error_rate"), BurstMeter.NAMES, SpectrumMeter.NAMES);

  /** Those, and the rules. */
  public static final List<String> NAMES =
      join(
          MEASUREMENTS,
          List.of(
              Rules.POLARITY,
              Rules.SYNC,
              Rules.FEC,
              Rules.CRC,
              Rules.CRC_MASK,
              Rules.ORDER,
              Rules.LINK_CONTROL),
          List.of(Rules.COLOUR_CODE, Rules.CACH, Rules.CACH_BUSY, Rules.RAN, Rules.LICH));

  /** So many right sync words or CRCs show a system that our receiver cannot read. */
  private static final int LEAST_SYNCS = 3;

  private final Protocol protocol;
  private final Waveform waveform;
  private final Levels levels;
  private final Mapping mapping;
  private final boolean timed;
  private final Instruments instruments;
  private final Ledger ledger;
  private final Rules rules;
  private final RuleTally tally = new RuleTally();
  private final List<List<Captured>> runs;

  private Examination(
      Protocol protocol,
      Levels levels,
      Mapping mapping,
      boolean timed,
      Instruments instruments,
      Ledger ledger) {
    this.protocol = protocol;
    this.levels = levels;
    this.mapping = mapping;
    this.timed = timed;
    this.instruments = instruments;
    this.ledger = ledger;
    waveform = protocol.waveform().orElseThrow();
    rules =
        switch (protocol) {
          case DMR -> new DmrRules(levels, mapping, timed);
          case DPMR -> new DpmrRules();
          default -> new NxdnRules(protocol);
        };
    runs = FrameFinder.runs(rules, levels, mapping, waveform.symbolRateHz());
    BlockJudge blocks = new BlockJudge(tally, ledger, levels.isHard());
    runs.forEach(run -> rules.judge(run, blocks, tally));
  }

  /**
   * Reads the system of which our receiver heard most. If it heard none, a fault may be the cause,
   * so each is tried either way up and the one that keeps most rules is taken.
   */
  public static Examination of(
      List<Protocol> systems,
      List<Event> events,
      Function<Waveform, Levels> demodulator,
      boolean timed,
      Instruments instruments,
      Map<String, Optional<Measurement.Limit>> given) {
    Map<String, Optional<Measurement.Limit>> limits = new HashMap<>(given);
    limits.putIfAbsent("symbol_error", Optional.of(Limits.SYMBOL_ERROR_PERCENT));
    List<Frame> heard =
        events.stream()
            .flatMap(
                event ->
                    event instanceof Frame frame && frame.ok() ? Stream.of(frame) : Stream.empty())
            .filter(frame -> systems.contains(frame.channel().protocol()))
            .collect(
                Collectors.groupingBy(
                    frame -> frame.channel().protocol(), TreeMap::new, Collectors.toList()))
            .values()
            .stream()
            .max(Comparator.comparingInt(List::size))
            .orElse(List.of());
    Examination best = null;
    for (Protocol protocol :
        heard.isEmpty() ? systems : List.of(heard.get(0).channel().protocol())) {
      Levels levels = demodulator.apply(protocol.waveform().orElseThrow());
      for (Mapping mapping : mappings(heard, instruments)) {
        Examination tried =
            new Examination(protocol, levels, mapping, timed, instruments, new Ledger(limits));
        boolean shown =
            !heard.isEmpty()
                || Math.max(tried.tally.keptCount(Rules.SYNC), tried.tally.keptCount(Rules.CRC))
                    >= LEAST_SYNCS;
        best = shown && (best == null || tried.score() > best.score()) ? tried : best;
      }
    }
    String wanted = systems.size() == 1 ? systems.get(0).id() : "DMR, dPMR or NXDN";
    checkArgument(
        best != null,
        "the recording holds no %s signal to judge; pmr inspect shows what it holds",
        wanted);
    return Objects.requireNonNull(best);
  }

  private static List<Mapping> mappings(List<Frame> heard, Instruments instruments) {
    if (heard.isEmpty()) {
      return List.of(Mapping.STANDARD, Mapping.INVERTED);
    }
    boolean inverted =
        2 * heard.stream().filter(frame -> frame.quality().inverted()).count() > heard.size();
    return List.of(inverted == instruments.inverted() ? Mapping.STANDARD : Mapping.INVERTED);
  }

  private int score() {
    return tally.keptCount(Rules.SYNC) + tally.keptCount(Rules.FEC) + tally.keptCount(Rules.CRC);
  }

  /** Measures what lies beside the carrier, which is so far from the band's centre. */
  public void measureSpectrum(Band band, double carrierHz) {
    List<FrameSymbols> frames = runs.stream().flatMap(List::stream).map(Captured::reading).toList();
    double offsetHz =
        frames.stream()
            .mapToDouble(frame -> levels.offsetHz(frame.fit(), instruments))
            .average()
            .orElse(0);
    ledger.note(
        Words.format(
            "the carrier is %+d Hz from the recording's centre", Math.round(carrierHz + offsetHz)));
    SpectrumMeter.report(band, carrierHz + offsetHz, waveform, levels, frames, instruments, ledger);
  }

  public Assessment conclude() {
    measureWaveform();
    judgePolarity();
    rules.names().forEach(rule -> tally.conclude(rule, ledger));
    List<String> names =
        join(
            List.of("deviation", "carrier_offset", "symbol_rate", "symbol_error"),
            protocol == Protocol.DMR ? join(List.of("slot_timing"), BurstMeter.NAMES) : List.of(),
            SpectrumMeter.NAMES,
            List.of(Rules.POLARITY),
            rules.names());
    List<Judgement> judgements = new ArrayList<>();
    for (String name : names) {
      ledger.skip(name, whyNot(name));
      judgements.add(ledger.judgement(name).orElseThrow());
    }
    return new Assessment(protocol, judgements, ledger.verdict());
  }

  private String whyNot(String name) {
    if (runs.isEmpty()) {
      return "no frame is clear enough to measure";
    }
    return switch (name) {
      case "deviation", "carrier_offset" -> "needs IQ, or audio whose full scale is given";
      case "symbol_rate", "symbol_error" -> "needs samples";
      case "slot_timing" -> "needs a radio's bursts in a row, with their times";
      default -> "needs IQ";
    };
  }

  private void measureWaveform() {
    Meter meter = new Meter(protocol, levels, instruments);
    List<FrameFit> alone = new ArrayList<>();
    boolean allPulsed = true;
    for (List<Captured> run : runs) {
      run.forEach(frame -> ledger.countCompared(frame.bits().length()));
      boolean pulsed = rules.isPulsed(run);
      allPulsed &= pulsed;
      // The bursts of two timeslots may come from two radios.
      for (List<Captured> own :
          run.stream()
              .collect(Collectors.partitioningBy(frame -> pulsed && frame.index() % 2 == 1))
              .values()) {
        feed(meter, own, pulsed);
      }
      Set<Integer> filled = run.stream().map(Captured::index).collect(Collectors.toSet());
      run.stream()
          .filter(
              frame ->
                  pulsed
                      && !filled.contains(frame.index() - 1)
                      && !filled.contains(frame.index() + 1))
          .forEach(frame -> alone.add(frame.reading().fit()));
    }
    if (protocol == Protocol.DMR) {
      if (runs.stream().noneMatch(rules::isPulsed)) {
        meter.expectBaseStation();
      }
      BurstMeter.report(levels, alone, instruments, ledger);
    }
    meter.report(ledger, false, allPulsed && timed);
  }

  /** A carrier that stays on cannot jump in time, so there a jump is samples that were lost. */
  private void feed(Meter meter, List<Captured> frames, boolean pulsed) {
    Captured last = null;
    for (Captured frame : frames) {
      OptionalInt after = OptionalInt.empty();
      if (last != null) {
        int symbols = (frame.index() - last.index()) * rules.grid().step();
        double jump = frame.reading().fit().start() - last.reading().fit().time(symbols);
        boolean follows = pulsed ? frame.index() == last.index() + 2 : Math.abs(jump) < 0.5;
        after = follows ? OptionalInt.of(symbols) : after;
      }
      meter.add(frame.reading(), after);
      last = frame;
    }
  }

  /** Discriminators and sound cards invert at will, and public IQ recordings often do too. */
  private void judgePolarity() {
    boolean upright = mapping.equals(Mapping.STANDARD);
    if (instruments.statedInverted().isPresent()) {
      Difference fault =
          new Difference(
              Stage.POLARITY,
              Mapping.INVERTED.finding().detail(),
              Optional.empty(),
              Optional.empty(),
              1);
      ledger.judge(Rules.POLARITY, "upright", upright ? List.of() : List.of(fault));
    } else {
      ledger.skip(
          Rules.POLARITY,
          (upright ? "upright" : "inverted") + " as recorded; needs the recorder's polarity");
    }
  }

  @SafeVarargs
  private static List<String> join(List<String>... lists) {
    List<String> all = new ArrayList<>();
    for (List<String> list : lists) {
      all.addAll(list);
    }
    return List.copyOf(all);
  }
}
