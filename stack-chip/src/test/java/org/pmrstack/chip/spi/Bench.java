package org.pmrstack.chip.spi;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.pmrstack.chip.ChipSettings;
import org.pmrstack.chip.link.Board;
import org.pmrstack.chip.link.LinkClock;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.radio.RadioSettings;
import org.pmrstack.l3.radio.SimulatedChannel;

/** An emulator on a simulated channel, and the settings of a driver that runs in its time. */
public final class Bench implements LinkClock {
  /** A made-up Function Image. It and the values beside it are no chip's. */
  public static final String IMAGE =
      """
      /* Not CML's. */
      #define DB1_PTR 0x1000
      #define DB1_LEN 3
      #define DB2_PTR 0x2000
      #define DB2_LEN 0x0002
      #define ACTIVATE_ptr 0x3000
      #define ACTIVATE_len 0
      unsigned int db1[] = {0x1111, 0x2222, // more
        0x3333};
      unsigned int db2[] = {0xAAAA, 0xBBBB,};
      """;

  public static final String CHECKSUMS = "01020304,0x05060708";
  public static final String CODE = "CAFE1234";
  public static final int RSSI = 0x81F2;

  /** The clock values of an MD-380, which alone are not known to start a chip. */
  static final String TABLE = "00 0A 80  # the PLL\n00 0B 28 33\nwait 1\n00 0A 00\n";

  public final SimulatedChannel air;
  public final SpiEmulator emulator;
  public final Map<String, Object> options = new HashMap<>();
  private final SpiChip chip;
  private final RadioSettings radio;

  public Bench(RadioSettings radio, SimulatedChannel air, Path folder) {
    this(chipFor(radio.protocol()), radio, air, folder);
  }

  public Bench(SpiChip chip, RadioSettings radio, SimulatedChannel air, Path folder) {
    this.chip = chip;
    this.radio = radio;
    this.air = air;
    emulator =
        SpiEmulator.builder(chip, radio.protocol())
            .functionImage(IMAGE, CHECKSUMS, CODE)
            .rssi(RSSI)
            .ownIds(1001, 0x02FFFF)
            .attach(air, radio.mode());
    if (chip.isHr()) {
      options.putAll(
          Map.of(
              "init-table",
              file(folder, chip == SpiChip.HR_C5000 ? TABLE : TABLE.replaceAll("(?m)^00", "04")),
              "voice-link",
              "spi:0.1",
              "slot-gpio",
              SpiEmulator.SLOT_GPIO,
              "system-gpio",
              SpiEmulator.SYSTEM_GPIO));
      return;
    }
    options.putAll(
        Map.of(
            "function-image",
            file(folder, IMAGE),
            "checksums",
            CHECKSUMS,
            "activation-code",
            CODE));
    options.putAll(
        chip == SpiChip.CMX8341
            ? Map.of("vocoder-off", "C7=0001")
            : Map.of("protocol-select", "0x7777", "open-rx", "0x0001"));
  }

  public static Path file(Path folder, String text) {
    try {
      return Files.writeString(Files.createTempFile(folder, "chip", ".txt"), text);
    } catch (IOException e) {
      throw new AssertionError(e);
    }
  }

  public ChipSettings.Builder settings() {
    ChipSettings.Builder settings =
        ChipSettings.builder(radio)
            .chip(chip.name().replace('_', '-'))
            .link("spi:0.0")
            .board(emulator.board(this))
            .clock(this);
    options.forEach(settings::option);
    return settings;
  }

  public SpiRadio open() throws IOException {
    return SpiRadio.open(chip, settings().build());
  }

  /** Opens the radio, and notes each transfer's bytes in hex. */
  public SpiRadio open(List<String> log) throws IOException {
    Board board = emulator.board(this);
    Board tapped =
        new Board() {
          @Override
          public Spi spi(int bus, int chipSelect, int mode, int clockHz) throws IOException {
            Spi spi = board.spi(bus, chipSelect, mode, clockHz);
            return bytes -> {
              log.add(HexFormat.of().withUpperCase().formatHex(bytes));
              return spi.transfer(bytes);
            };
          }

          @Override
          public Input input(int gpio) throws IOException {
            return board.input(gpio);
          }

          @Override
          public Output output(int gpio, boolean initiallyHigh) throws IOException {
            return board.output(gpio, initiallyHigh);
          }

          @Override
          public void close() throws IOException {
            board.close();
          }
        };
    return SpiRadio.open(chip, settings().board(tapped).build());
  }

  /** Runs the channel, and polls these radios every 2.5 ms. */
  public static boolean runUntil(
      SimulatedChannel air, List<SpiRadio> radios, BooleanSupplier condition, double maxSeconds) {
    double end = air.seconds() + maxSeconds;
    while (!condition.getAsBoolean() && air.seconds() < end) {
      air.run(0.0025);
      radios.forEach(SpiRadio::poll);
    }
    return condition.getAsBoolean();
  }

  public void await(SpiRadio radio, BooleanSupplier condition) {
    assertThat(runUntil(air, List.of(radio), condition, 10)).as("it happens in time").isTrue();
  }

  public void run(SpiRadio radio, double seconds) {
    runUntil(air, List.of(radio), () -> false, seconds);
  }

  @Override
  public long nanos() {
    return Math.round(air.seconds() * 1e9);
  }

  /** A radio that polls in the background sleeps on two threads as it is closed. */
  @Override
  public synchronized void sleep(Duration time) {
    air.run(time.toNanos() / 1e9);
  }

  private static SpiChip chipFor(Protocol protocol) {
    return Stream.of(SpiChip.values())
        .filter(c -> c.protocols().contains(protocol))
        .findFirst()
        .orElseThrow();
  }
}
