package org.pmrstack.io;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pmrstack.phy.SampleRates;

/** What the caller knows of an input. It outranks what the input says of itself. Immutable. */
public final class ReadOptions {
  /** Everything is taken from the input, and warnings are dropped. */
  public static final ReadOptions DEFAULT =
      new ReadOptions(null, OptionalDouble.empty(), null, warning -> {});

  /** What two channels hold. */
  public enum Stereo {
    /** I on the left and Q on the right. */
    IQ,
    /** Discriminator audio on the left. */
    LEFT,
    /** Discriminator audio on the right. */
    RIGHT
  }

  private final @Nullable Format format;
  private final OptionalDouble sampleRateHz;
  private final @Nullable Stereo stereo;
  private final Consumer<String> warnings;

  private ReadOptions(
      @Nullable Format format,
      OptionalDouble sampleRateHz,
      @Nullable Stereo stereo,
      Consumer<String> warnings) {
    this.format = format;
    this.sampleRateHz = sampleRateHz;
    this.stereo = stereo;
    this.warnings = warnings;
  }

  /** These options with the format. */
  public ReadOptions withFormat(Format known) {
    return new ReadOptions(known, sampleRateHz, stereo, warnings);
  }

  /** These options with a rate within {@link SampleRates}. */
  public ReadOptions withSampleRateHz(double rateHz) {
    return new ReadOptions(format, OptionalDouble.of(SampleRates.check(rateHz)), stereo, warnings);
  }

  /** These options with the use of two channels. */
  public ReadOptions withStereo(Stereo known) {
    return new ReadOptions(format, sampleRateHz, known, warnings);
  }

  /** These options with a listener for faults that do not stop the reading. */
  public ReadOptions withWarnings(Consumer<String> listener) {
    return new ReadOptions(format, sampleRateHz, stereo, listener);
  }

  public Optional<Format> format() {
    return Optional.ofNullable(format);
  }

  public OptionalDouble sampleRateHz() {
    return sampleRateHz;
  }

  public Optional<Stereo> stereo() {
    return Optional.ofNullable(stereo);
  }

  public Consumer<String> warnings() {
    return warnings;
  }
}
