package org.pmrstack.cli.chip;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.pmrstack.chip.oracle.Assessment;
import org.pmrstack.chip.oracle.Oracle;
import org.pmrstack.chip.oracle.Recording;
import org.pmrstack.chip.oracle.SignalPlot;
import org.pmrstack.chip.oracle.Verdict;
import org.pmrstack.cli.common.Failure;
import org.pmrstack.cli.common.Hertz;
import org.pmrstack.cli.common.InputOptions;
import org.pmrstack.io.BurstReader;
import org.pmrstack.io.Input;
import org.pmrstack.io.SampleReader;
import org.pmrstack.io.SymbolReader;
import org.pmrstack.l2.dmr.Burst;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SampleKind;
import org.pmrstack.phy.SoftBits;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A mixin: how a recording for the oracle is read, and what is known of the recorder. */
@SuppressWarnings("NullAway.Init")
final class RecordingOptions {
  private static final double LOWEST_CARRIER_HZ = 30e6;
  private static final double HIGHEST_CARRIER_HZ = 1e9;

  /** More than the oracle takes, which then says so. */
  private static final int MOST_BITS = 10_000 * Recording.MAX_SECONDS;

  @Mixin InputOptions input;

  @Option(
      names = "--carrier",
      paramLabel = "HZ",
      converter = Hertz.class,
      description =
          "The channel, which sets DMR's limit for the carrier. By default from the file.")
  @Nullable Double carrierHz;

  @Option(
      names = "--full-scale",
      paramLabel = "HZ",
      converter = Hertz.class,
      description = "The deviation at which DC-coupled audio clips; 8000 in the files of pmr.")
  @Nullable Double fullScaleHz;

  @Option(
      names = "--tuning-tolerance",
      paramLabel = "HZ",
      converter = Hertz.class,
      description = "How far the recorder may be off tune; by default 0.")
  double tuningToleranceHz;

  @Option(
      names = "--clock-tolerance",
      paramLabel = "PPM",
      description = "How far its sample clock may be off; by default 100.")
  @Nullable Double clockTolerancePpm;

  @Option(names = "--inverted", description = "The recorder turns the signal upside down.")
  boolean inverted;

  @Option(
      names = "--upright",
      description = "It does not. With neither, check does not judge polarity.")
  boolean upright;

  @Mixin LimitOptions limits;

  /** Those that the oracle has drawn. */
  final List<SignalPlot> plots = new ArrayList<>();

  /** Reads a file, or stdin, and puts it to an oracle. */
  Verdict judge(String name, BiFunction<Oracle, Recording, Verdict> question) {
    try (Input opened = input.open(name)) {
      return question.apply(oracle(opened, 0).build(), read(opened));
    } catch (IOException e) {
      throw Failure.of(InputOptions.label(name), e);
    }
  }

  /** The same, where the signal may be anywhere in the band of some IQ. */
  Assessment search(
      String name,
      OptionalDouble offsetHz,
      BiFunction<Oracle.Builder, Recording, Assessment> question) {
    try (Input opened = input.open(name)) {
      if (!(opened instanceof SampleReader samples && samples.kind() == SampleKind.IQ)) {
        Failure.require(offsetHz.isEmpty(), "--offset is for IQ, which this recording is not");
        return question.apply(oracle(opened, 0), read(opened));
      }
      OptionalDouble channelHz =
          offsetHz.isEmpty() && carrierHz != null && opened.centreHz().isPresent()
              ? OptionalDouble.of(carrierHz - opened.centreHz().getAsDouble())
              : offsetHz;
      Oracle.Builder oracle = oracle(opened, channelHz.orElse(0));
      try (RepeatableSamples replay = RepeatableSamples.of(samples, name, input)) {
        return question.apply(oracle, Recording.inBand(samples.sampleRateHz(), channelHz, replay));
      }
    } catch (IOException e) {
      throw Failure.of(InputOptions.label(name), e);
    } catch (UncheckedIOException e) {
      throw Failure.of(InputOptions.label(name), Objects.requireNonNull(e.getCause()));
    }
  }

  private Oracle.Builder oracle(Input opened, double offsetHz) {
    Oracle.Builder oracle = Oracle.builder().tuningToleranceHz(tuningToleranceHz).plots(plots::add);
    Failure.require(!inverted || !upright, "give --inverted or --upright, not both");
    if (inverted || upright) {
      oracle.inverted(inverted);
    }
    Optional.ofNullable(fullScaleHz).ifPresent(oracle::audioFullScaleHz);
    Optional.ofNullable(clockTolerancePpm).ifPresent(oracle::clockTolerancePpm);
    opened.centreHz().stream()
        .map(hz -> hz + offsetHz)
        .filter(hz -> hz >= LOWEST_CARRIER_HZ && hz <= HIGHEST_CARRIER_HZ)
        .forEach(oracle::carrierHz);
    Optional.ofNullable(carrierHz).ifPresent(oracle::carrierHz);
    limits.apply(oracle);
    return oracle;
  }

  private static Recording read(Input input) throws IOException {
    if (input instanceof SampleReader samples) {
      Recording.Recorder recorder = Recording.recorder(samples.kind(), samples.sampleRateHz());
      float[] block = new float[8192];
      for (int count; (count = samples.read(block)) >= 0; ) {
        recorder.push(block, 0, count);
      }
      return recorder.finish();
    }
    return input instanceof SymbolReader symbols ? read(symbols) : read((BurstReader) input);
  }

  private static Recording read(SymbolReader symbols) throws IOException {
    Bits.Builder dibits = Bits.builder(0);
    Optional<SoftBits> more = symbols.read();
    for (; more.isPresent() && dibits.length() < MOST_BITS; more = symbols.read()) {
      dibits.append(more.get().hard());
    }
    return Recording.ofSymbols(dibits.build());
  }

  private static Recording read(BurstReader reader) throws IOException {
    List<Bits> bursts = new ArrayList<>();
    Optional<BurstReader.Burst> more = reader.read();
    for (; more.isPresent() && bursts.size() * Burst.BITS < MOST_BITS; more = reader.read()) {
      bursts.add(more.get().bits());
    }
    return Recording.ofBursts(bursts);
  }
}
