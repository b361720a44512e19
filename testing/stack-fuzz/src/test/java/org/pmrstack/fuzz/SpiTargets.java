package org.pmrstack.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.primitives.Bytes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.pmrstack.chip.ChipSettings;
import org.pmrstack.chip.link.Board;
import org.pmrstack.chip.link.LinkClock;
import org.pmrstack.chip.spi.SpiChip;
import org.pmrstack.chip.spi.SpiEmulator;
import org.pmrstack.chip.spi.SpiRadio;
import org.pmrstack.io.Input;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.radio.Destination;
import org.pmrstack.l3.radio.RadioSettings;
import org.pmrstack.phy.SampleKind;
import org.pmrstack.phy.analog.Ctcss;

/** The registers of the HR and CML chips, from either end, and the files that set them up. */
final class SpiTargets {
  private static final int RATE_HZ = 24_000;
  private static final float[] FIVE_MILLIS = new float[2 * RATE_HZ / 200];
  private static final int MAX_STEPS = 64;
  private static final String TABLE = "00 0A 80 # clock\n0x04,0x0B,0x28\nwait 1\n";
  private static final String IMAGE =
      """
      #define DB1_PTR 0x1000
      #define DB1_LEN 2 /* words */
      #define DB2_PTR 0x2000
      #define DB2_LEN 1
      #define ACTIVATE_PTR 0x3000
      #define ACTIVATE_LEN 0
      int a[] = {0x1111, 2}, b[] = {3u};
      """;
  private static final String CHECKSUMS = "01020304,05060708";
  private static final String CODE = "CAFE1234";

  /** Most addresses do nothing, so a choice picks among those that do. */
  private static final byte[] CBUS = HexFormat.of().parseHex("01b5b5b5b6b7cacbc1c1c2c6c7c879b8");

  private static final byte[] HR_REGISTERS = HexFormat.of().parseHex("00101f22404141505081");

  /** An emulator with its driver. Once it is told to lie, its reads give the fuzzer's bytes. */
  private static final class Rig implements Board, LinkClock {
    final SpiChip chip;
    final SpiEmulator emulator;
    final Board honest;
    final RadioSettings radio;
    final Map<String, Object> options = new HashMap<>();
    final Map<String, byte[]> told = new HashMap<>();
    Choices lies;
    private long nanos;

    Rig(Choices in) throws IOException {
      chip = in.among(SpiChip.values());
      Protocol protocol = in.among(chip.protocols().stream().sorted().toArray(Protocol[]::new));
      boolean more = in.flag();
      RadioSettings.Builder settings = RadioSettings.builder(protocol, 1);
      emulator =
          SpiEmulator.builder(chip, protocol)
              .functionImage(IMAGE, CHECKSUMS, CODE)
              .build(SampleKind.IQ, RATE_HZ, (iq, at, count) -> {});
      honest = emulator.board(this);
      if (protocol == Protocol.DMR) {
        options.putAll(
            Map.of(
                "init-table",
                file(TABLE.getBytes(UTF_8)),
                "voice-link",
                "spi:0.1",
                "slot-gpio",
                SpiEmulator.SLOT_GPIO,
                "system-gpio",
                SpiEmulator.SYSTEM_GPIO));
        settings.mode(more ? RadioSettings.Mode.REPEATER : RadioSettings.Mode.DIRECT);
      } else {
        options.putAll(
            Map.of(
                "function-image",
                file(IMAGE.getBytes(UTF_8)),
                "checksums",
                CHECKSUMS,
                "activation-code",
                CODE));
        options.putAll(
            protocol == Protocol.DPMR
                ? Map.of(
                    "vocoder-off", "C7=0001", more ? "own-id" : "setup", more ? "1" : "B0=0000")
                : Map.of("protocol-select", "1", "open-rx", "1", "analog", "B1=0000"));
        if (protocol == Protocol.ANALOG || more && protocol != Protocol.DPMR) {
          settings.mixed(protocol != Protocol.ANALOG).subAudio(new Ctcss(88.5));
        }
      }
      radio = settings.build();
    }

    boolean isHr() {
      return radio.protocol() == Protocol.DMR;
    }

    SpiRadio open() throws IOException {
      ChipSettings.Builder settings =
          ChipSettings.builder(radio).chip(chip.name()).link("spi:0.0").board(this).clock(this);
      options.forEach(settings::option);
      return SpiRadio.open(chip, settings.build());
    }

    void step() {
      nanos += 5_000_000;
      emulator.push(FIVE_MILLIS, 0, FIVE_MILLIS.length);
    }

    /** The drivers read twice and check a register, so those tests are let through. */
    @Override
    public Spi spi(int bus, int chipSelect, int mode, int clockHz) throws IOException {
      Spi spi = honest.spi(bus, chipSelect, mode, clockHz);
      return bytes -> {
        byte[] answer = spi.transfer(bytes);
        boolean spared =
            isHr()
                ? bytes[0] >= 0 || bytes[1] == 0x10 || bytes[1] == 0x50
                : bytes[0] == (byte) 0xC4 || bytes.length != 3 || bytes[1] != 0 || bytes[2] != 0;
        if (isHr() && bytes[0] >= 0 && bytes[1] == (byte) 0x83) {
          told.replaceAll(
              (question, lie) -> question.startsWith("82", 2) ? new byte[lie.length] : lie);
        }
        return lies == null || spared
            ? answer
            : told.computeIfAbsent(
                HexFormat.of().formatHex(bytes),
                question ->
                    Bytes.concat(
                        new byte[isHr() ? 2 : 1], lies.octets(bytes.length - (isHr() ? 2 : 1))));
      };
    }

    @Override
    public Input input(int gpio) throws IOException {
      Input line = honest.input(gpio);
      return new Input() {
        @Override
        public boolean isHigh() {
          return true;
        }

        @Override
        public boolean awaitFall(Duration timeout) throws IOException {
          return lies == null
              ? line.awaitFall(timeout)
              : told.putIfAbsent("line " + gpio, new byte[0]) == null && lies.flag();
        }
      };
    }

    @Override
    public Output output(int gpio, boolean initiallyHigh) {
      return high -> {};
    }

    @Override
    public long nanos() {
      return nanos;
    }

    @Override
    public void sleep(Duration time) {
      nanos += time.toNanos();
    }

    @Override
    public void close() {}
  }

  private SpiTargets() {}

  /** The driver starts the chip, and the fuzzer's transfers follow. */
  static void emulator(byte[] input) throws IOException {
    Choices in = new Choices(input);
    Rig rig = new Rig(in);
    if (in.below(8) > 0) {
      rig.open();
    }
    Board.Spi control = rig.honest.spi(0, 0, rig.isHr() ? 1 : 0, 1);
    for (int i = 0; i < MAX_STEPS && in.hasMore(); i++) {
      int kind = in.below(8);
      if (kind == 0) {
        (rig.isHr() && in.flag() ? rig.honest.spi(0, 1, 2, 1) : control)
            .transfer(in.octets(in.below(40)));
      } else if (rig.isHr()) {
        byte command = (byte) (rig.chip == SpiChip.HR_C6000 ? 4 : 0);
        control.transfer(
            new byte[] {
              command, HR_REGISTERS[in.below(HR_REGISTERS.length)], (byte) in.below(256)
            });
      } else {
        control.transfer(Bytes.concat(new byte[] {CBUS[in.below(CBUS.length)]}, in.octets(2)));
      }
      rig.step();
    }
    for (int i = 0; i < 20; i++) {
      rig.step();
    }
  }

  static void driver(byte[] input) throws IOException {
    Choices in = new Choices(input);
    Rig rig = new Rig(in);
    try (SpiRadio radio = rig.open()) {
      if (in.below(4) == 0) {
        radio.startCall(Destination.everyone());
      }
      rig.lies = in;
      for (int i = 0; i < 4 * MAX_STEPS && in.hasMore(); i++) {
        rig.told.clear();
        rig.nanos += 30_000_000;
        radio.poll();
      }
    }
  }

  /** An initialisation table, a Function Image, or a list of writes. */
  static void files(byte[] input) throws IOException {
    Choices in = new Choices(input);
    Rig rig = new Rig(in);
    if (!rig.isHr() && in.flag()) {
      rig.options.put("setup", new String(in.rest(), UTF_8));
    } else {
      rig.options.put(rig.isHr() ? "init-table" : "function-image", file(in.rest()));
    }
    try {
      rig.open().close();
    } catch (IllegalArgumentException | IOException refused) {
      assertThat(refused).isNotInstanceOf(NumberFormatException.class).message().isNotBlank();
    }
  }

  static List<byte[]> fileSeeds() {
    return Stream.of("\0\0\0" + TABLE, "\1\0\0\0" + IMAGE, "\2\1\0\1C0=3040, $C8=$0001")
        .map(text -> text.getBytes(UTF_8))
        .toList();
  }

  private static Path file(byte[] content) throws IOException {
    return Files.write(FileTargets.FOLDER.resolve("spi.txt"), content);
  }
}
