package org.pmrstack.chip;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableMap;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.pmrstack.chip.link.Board;
import org.pmrstack.chip.link.ByteLink;
import org.pmrstack.chip.link.LinkClock;
import org.pmrstack.chip.link.Links;
import org.pmrstack.chip.log.LinkRecorder;
import org.pmrstack.l3.radio.RadioSettings;
import org.pmrstack.l3.radio.RepeaterSettings;
import org.pmrstack.l3.radio.SoftwareRadio;

/** Which chip to look for and where, and what to do if it is not there. Immutable. */
public final class ChipSettings {

  private final RadioSettings radio;
  private final @Nullable String chip;
  private final @Nullable String linkName;
  private final @Nullable ByteLink link;
  private final @Nullable Board board;
  private final LinkClock clock;
  private final @Nullable RepeaterSettings repeater;
  private final @Nullable LinkRecorder recorder;
  private final Map<String, String> options;
  private final boolean chipRequired;
  private final Function<RadioSettings, SoftwareRadio> software;

  private ChipSettings(Builder builder) {
    radio = builder.radio;
    chip = builder.chip;
    linkName = builder.linkName;
    link = builder.link;
    board = builder.board;
    clock = builder.clock;
    repeater = builder.repeater;
    recorder = builder.log == null ? null : new LinkRecorder(builder.log, clock);
    options = ImmutableMap.copyOf(builder.options);
    chipRequired = builder.chipRequired;
    software = builder.software;
  }

  /** Starts settings that name no chip, for a radio with this identity. */
  public static Builder builder(RadioSettings radio) {
    return new Builder(radio);
  }

  /** Starts settings for {@link Radios#openRepeater}. Their radio has its system and code. */
  public static Builder forRepeater(RepeaterSettings repeater) {
    Builder builder =
        new Builder(RadioSettings.builder(repeater.protocol(), 1).code(repeater.code()).build());
    builder.repeater = repeater;
    return builder;
  }

  public RadioSettings radio() {
    return radio;
  }

  public Optional<String> chip() {
    return Optional.ofNullable(chip);
  }

  public Optional<String> linkName() {
    return Optional.ofNullable(linkName);
  }

  public LinkClock clock() {
    return clock;
  }

  /** The byte stream that was given or named. The caller closes it. */
  public ByteLink openLink(int defaultBaud) throws IOException {
    ByteLink open = link != null ? link : Links.open(linkName().orElse(""), defaultBaud);
    return recorder == null ? open : recorder.tap(open);
  }

  /** The board that was given, or else this computer's. The caller closes it. */
  public Board openBoard() throws IOException {
    Board open = board != null ? board : Links.linuxBoard();
    return recorder == null ? open : recorder.tap(open);
  }

  /** The driver's own settings, as text. */
  public Map<String, String> options() {
    return options;
  }

  Optional<RepeaterSettings> repeater() {
    return Optional.ofNullable(repeater);
  }

  boolean chipRequired() {
    return chipRequired;
  }

  SoftwareRadio software() {
    return software.apply(radio);
  }

  /** Collects the settings. */
  public static final class Builder {
    private final RadioSettings radio;
    private final Map<String, String> options = new LinkedHashMap<>();
    private @Nullable String chip;
    private @Nullable String linkName;
    private @Nullable ByteLink link;
    private @Nullable Board board;
    private @Nullable RepeaterSettings repeater;
    private @Nullable Appendable log;
    private LinkClock clock = LinkClock.SYSTEM;
    private boolean chipRequired;
    private Function<RadioSettings, SoftwareRadio> software =
        settings -> SoftwareRadio.builder(settings).sampleRateHz(48_000).build((v, at, n) -> {});

    private Builder(RadioSettings radio) {
      this.radio = radio;
    }

    /** One of {@link Radios#chips}, in either letter case. */
    public Builder chip(String name) {
      chip = name.toLowerCase(Locale.ROOT);
      return this;
    }

    /** A serial port, {@code tcp:} or {@code udp:HOST:PORT}, or {@code spi:BUS.SELECT}. */
    public Builder link(String name) {
      linkName = name;
      return this;
    }

    /** A link of the caller's own, such as an emulator's. The driver closes it. */
    public Builder link(ByteLink open) {
      link = open;
      return this;
    }

    /** Buses and lines in place of this computer's, such as an emulator's. */
    public Builder board(Board wired) {
      board = wired;
      return this;
    }

    /** The time by which the driver waits; the computer's by default. */
    public Builder clock(LinkClock time) {
      clock = time;
      return this;
    }

    /** Has the link written down here, by a {@link LinkRecorder}. The caller closes the text. */
    public Builder recordTo(Appendable text) {
      log = text;
      return this;
    }

    /** A setting of one chip's driver, as docs/chips.md lists them. */
    public Builder option(String name, Object value) {
      options.put(name, value.toString());
      return this;
    }

    /** Whether a chip that does not answer is an error, and not a reason to use software. */
    public Builder requireChip(boolean required) {
      chipRequired = required;
      return this;
    }

    /**
     * Makes the radio that stands in for a missing chip. The default takes IQ at 48 kHz, and has no
     * antenna to send to.
     */
    public Builder software(Function<RadioSettings, SoftwareRadio> maker) {
      software = maker;
      return this;
    }

    public ChipSettings build() {
      checkArgument(
          chip != null || linkName == null && link == null && !chipRequired,
          "name the chip, which is one of %s",
          Radios.chips());
      return new ChipSettings(this);
    }
  }
}
