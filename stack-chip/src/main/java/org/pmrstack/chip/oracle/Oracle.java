package org.pmrstack.chip.oracle;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.pmrstack.chip.oracle.align.PatternCheck;
import org.pmrstack.chip.oracle.align.SpeechCheck;
import org.pmrstack.chip.oracle.align.Walk;
import org.pmrstack.chip.oracle.check.Examination;
import org.pmrstack.chip.oracle.diagnosis.Judge;
import org.pmrstack.chip.oracle.expect.Conversation;
import org.pmrstack.chip.oracle.expect.InBandDigits;
import org.pmrstack.chip.oracle.expect.Part;
import org.pmrstack.chip.oracle.findings.Ledger;
import org.pmrstack.chip.oracle.meter.Instruments;
import org.pmrstack.chip.oracle.meter.Levels;
import org.pmrstack.chip.oracle.meter.Meter;
import org.pmrstack.chip.oracle.reports.ErrorCountCheck;
import org.pmrstack.chip.oracle.reports.ReportCheck;
import org.pmrstack.chip.sicomm.Traced;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.event.Protocol;

/**
 * Judges what a chip sends and reports. It follows the standards and the data sheets, and has not
 * met a real chip. An instance is immutable.
 */
public final class Oracle {
  private final Instruments instruments;
  private final Map<String, Optional<Measurement.Limit>> limits;

  private Oracle(Instruments instruments, Map<String, Optional<Measurement.Limit>> limits) {
    this.limits = Map.copyOf(limits);
    this.instruments = instruments;
  }

  /** Starts an oracle for a recorder with an ordinary crystal, of which nothing else is known. */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * Holds a recording of a chip's output against what it should have sent.
   *
   * @throws IllegalArgumentException if nothing is expected
   */
  public Verdict verifySending(Expectation expected, Recording output) {
    if (expected.testSignal().isPresent()) {
      return measure(expected.testSignal().get(), expected.protocol(), output);
    }
    checkArgument(expected.isVerifiable(), "the log orders nothing to be sent");
    Ledger ledger = new Ledger(limits);
    if (expected.isEmpty()) {
      InBandDigits sent = InBandDigits.heardIn(output.events(Protocol.ANALOG));
      expected.digits().compare(sent, Stage.FIELD, ledger);
      return ledger.verdict();
    }
    expected.notes().forEach(ledger::note);
    Levels levels = output.levels(expected.waveform(), instruments);
    Meter meter = new Meter(expected.protocol(), levels, instruments);
    List<Walk.Paired> frames =
        Walk.through(expected.orders(), expected.protocol(), levels, ledger, meter);
    Judge.judge(frames, levels.isHard(), expected.waveform(), ledger);
    if (frames.stream()
        .flatMap(heard -> heard.frame().parts().stream())
        .anyMatch(part -> part.role() == Part.Role.OPEN)) {
      ledger.note("speech from the chip's microphone is checked for its FEC alone");
    }
    meter.report(ledger, false, expected.protocol() == Protocol.DMR && output.isTimed());
    return ledger.verdict();
  }

  /**
   * Holds a chip's reports, in a log of both sides, against the signal that it was fed.
   *
   * @throws IllegalArgumentException if there is neither a report nor a signal to compare
   */
  public Verdict verifyReports(List<Traced> log, Recording input) {
    Conversation conversation = Conversation.of(log);
    Protocol protocol = conversation.firmware().protocol();
    return ErrorCountCheck.run(conversation, signal -> measure(signal, protocol, input))
        .orElseGet(() -> ReportCheck.run(conversation, input::events));
  }

  /**
   * Measures a recording of a test signal.
   *
   * @throws IllegalArgumentException for analogue FM
   */
  public Verdict measure(TestSignal signal, Protocol protocol, Recording recording) {
    Ledger ledger = new Ledger(limits);
    Levels levels = recording.levels(TestSignal.waveformOf(protocol), instruments);
    Meter meter = new Meter(protocol, levels, instruments);
    Optional<VoiceFrame> speech = signal.speech();
    if (speech.isPresent()) {
      new SpeechCheck(protocol, levels, meter, ledger)
          .run(speech.get(), recording.events(protocol));
    } else {
      new PatternCheck(signal, levels, meter, ledger).run();
    }
    boolean slotted = speech.isPresent() && protocol == Protocol.DMR && recording.isTimed();
    meter.report(ledger, signal == TestSignal.DEVIATION, slotted);
    return ledger.verdict();
  }

  /**
   * Judges a DMR, dPMR or NXDN transmitter from its signal alone.
   *
   * @throws IllegalArgumentException if the recording holds none
   */
  public Assessment check(Recording recording) {
    return check(recording, Examination.SYSTEMS);
  }

  /** The same where the system is known. */
  public Assessment check(Recording recording, Protocol protocol) {
    checkArgument(protocol.waveform().isPresent(), "analogue FM is not judged");
    return check(recording, List.of(protocol));
  }

  private Assessment check(Recording recording, List<Protocol> systems) {
    Examination examination =
        Examination.of(
            systems,
            recording.events(),
            waveform -> recording.levels(waveform, instruments),
            recording.isTimed(),
            instruments,
            limits);
    recording
        .tuned()
        .ifPresent(tuned -> examination.measureSpectrum(tuned.band(), tuned.carrierHz()));
    return examination.conclude();
  }

  /** What is known of the equipment that made the recordings, and what is asked of a signal. */
  public static final class Builder {
    private OptionalDouble carrierHz = OptionalDouble.empty();
    private OptionalDouble audioFullScaleHz = OptionalDouble.empty();
    private double tuningToleranceHz;
    private double clockTolerancePpm = 100;
    private Optional<Boolean> inverted = Optional.empty();
    private double dynamicRangeDb = 50;
    private Consumer<SignalPlot> plots = plot -> {};
    private final Map<String, Optional<Measurement.Limit>> limits = new HashMap<>();

    private Builder() {}

    /** The channel's frequency, 30 MHz to 1 GHz, which sets DMR's limit for the carrier. */
    public Builder carrierHz(double hz) {
      checkArgument(hz >= 30e6 && hz <= 1e9, "the carrier is 30 MHz to 1 GHz, not %s Hz", hz);
      carrierHz = OptionalDouble.of(hz);
      return this;
    }

    /** How far the recorder may be off tune. By default not at all. */
    public Builder tuningToleranceHz(double hz) {
      tuningToleranceHz = checkTolerance(hz);
      return this;
    }

    /** How far the recorder's sample clock may be off. By default 100 ppm. */
    public Builder clockTolerancePpm(double ppm) {
      clockTolerancePpm = checkTolerance(ppm);
      return this;
    }

    /** The deviation for which DC-coupled audio has the value 1. Without it none is measured. */
    public Builder audioFullScaleHz(double hz) {
      checkArgument(hz > 0 && Double.isFinite(hz), "full scale must be above 0 Hz, not %s", hz);
      audioFullScaleHz = OptionalDouble.of(hz);
      return this;
    }

    /**
     * Whether the recorder turns the signal upside down, which is then not held against a chip.
     * {@link Oracle#check} fails an inverted signal only once this is said.
     */
    public Builder inverted(boolean upsideDown) {
      inverted = Optional.of(upsideDown);
      return this;
    }

    /** How far under a carrier the recorder's own noise and spurs are. By default 50 dB. */
    public Builder dynamicRangeDb(double db) {
      checkArgument(db > 0, "a dynamic range is above 0 dB, not %s", db);
      dynamicRangeDb = db;
      return this;
    }

    /**
     * Replaces a measurement's limit, in its own unit.
     *
     * @param low minus infinity for an error rate, a symbol error or a power, which have no lower
     *     end
     */
    public Builder limit(String name, double low, double high) {
      checkName(name, Examination.MEASUREMENTS);
      boolean ranged = Examination.RANGES.contains(name);
      checkArgument(
          ranged ? Double.isFinite(low) : low == Double.NEGATIVE_INFINITY,
          ranged ? "%s needs both ends of a limit" : "%s has only an upper limit",
          name);
      checkArgument(low <= high && Double.isFinite(high), "%s to %s is no range", low, high);
      limits.put(name, Optional.of(new Measurement.Limit(low, high, "given")));
      return this;
    }

    /** Leaves a measurement, or one of {@link Oracle#check}'s rules, not judged. */
    public Builder waive(String name) {
      checkName(name, Examination.NAMES);
      limits.put(name, Optional.empty());
      return this;
    }

    /** Takes the plots of each recording that is measured. */
    public Builder plots(Consumer<SignalPlot> listener) {
      plots = listener;
      return this;
    }

    private static void checkName(String name, List<String> names) {
      checkArgument(names.contains(name), "%s is not one of %s", name, String.join(", ", names));
    }

    public Oracle build() {
      return new Oracle(
          new Instruments(
              carrierHz,
              tuningToleranceHz,
              clockTolerancePpm,
              audioFullScaleHz,
              inverted,
              dynamicRangeDb,
              plots),
          limits);
    }

    private static double checkTolerance(double value) {
      checkArgument(
          value >= 0 && Double.isFinite(value), "a tolerance is 0 or more, not %s", value);
      return value;
    }
  }
}
