package org.pmrstack.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.HexFormat;
import org.pmrstack.chip.ChipSettings;
import org.pmrstack.chip.ambe.Ambe3000;
import org.pmrstack.chip.link.ByteLink;
import org.pmrstack.chip.link.LinkClock;
import org.pmrstack.chip.log.LinkLog;
import org.pmrstack.chip.sicomm.Firmware;
import org.pmrstack.chip.sicomm.SicommChip;
import org.pmrstack.chip.sicomm.SicommTrace;
import org.pmrstack.chip.sicomm.driver.SicommRadio;
import org.pmrstack.chip.sicomm.emulator.SicommEmulator;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.Vocoder;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.radio.RadioSettings;
import org.pmrstack.phy.SampleKind;

/** What comes over a chip's link, from either end, and logs of it. */
final class ChipTargets {
  private static final int RATE_HZ = 24_000;
  private static final float[] TEN_MILLIS = new float[2 * RATE_HZ / 100];
  private static final int MAX_PACKETS = 16;

  /** A link whose far end says what it is told to, and a clock that runs as the near end waits. */
  private static final class Script implements ByteLink, LinkClock {
    private final ByteLink honest;
    private final Runnable tick;
    private ByteArrayInputStream due = new ByteArrayInputStream(new byte[0]);
    private long nanos;

    Script(ByteLink honest, Runnable tick) {
      this.honest = honest;
      this.tick = tick;
    }

    @Override
    public void write(byte[] bytes) throws IOException {
      honest.write(bytes);
    }

    @Override
    public int read(byte[] into, Duration timeout) throws IOException {
      return due.available() > 0 ? due.read(into) : honest.read(into, Duration.ZERO);
    }

    @Override
    public long nanos() {
      return nanos;
    }

    @Override
    public void sleep(Duration time) {
      nanos += 10_000_000;
      tick.run();
    }

    @Override
    public void close() {}
  }

  private ChipTargets() {}

  static void log(byte[] input) {
    LinkLog log;
    try {
      log = LinkLog.read(new ByteArrayInputStream(input));
    } catch (IOException refused) {
      assertThat(refused.getMessage()).isNotBlank();
      return;
    }
    for (SicommChip chip : SicommChip.values()) {
      SicommTrace.dissect(log, chip).toString();
    }
  }

  static void emulator(byte[] input) throws IOException {
    Choices in = new Choices(input);
    SicommEmulator chip = emulator(firmware(in));
    ByteLink link = chip.link();
    for (int i = 0; i < MAX_PACKETS && in.hasMore(); i++) {
      link.write(packet(in));
      chip.push(TEN_MILLIS, 0, TEN_MILLIS.length);
    }
    for (int i = 0; i < 15; i++) {
      chip.push(TEN_MILLIS, 0, TEN_MILLIS.length);
    }
  }

  /** The emulator answers the driver, and the fuzzer's packets come between its own. */
  static void driver(byte[] input) throws IOException {
    Choices in = new Choices(input);
    Firmware firmware = firmware(in);
    SicommEmulator chip = emulator(firmware);
    Script link = new Script(chip.link(), () -> chip.push(TEN_MILLIS, 0, TEN_MILLIS.length));
    ChipSettings settings =
        ChipSettings.builder(RadioSettings.builder(firmware.protocol(), 1).build())
            .chip(firmware.chip().name())
            .link(link)
            .clock(link)
            .build();
    try (SicommRadio radio = SicommRadio.open(firmware.chip(), settings)) {
      for (int i = 0; i < MAX_PACKETS && in.hasMore(); i++) {
        link.due = new ByteArrayInputStream(packet(in));
        link.sleep(Duration.ZERO);
        radio.poll();
      }
    }
  }

  static void vocoder(byte[] input) {
    Choices in = new Choices(input);
    class Device implements ByteLink, LinkClock {
      private long nanos;

      @Override
      public int read(byte[] into, Duration timeout) {
        byte[] said = in.octets(timeout.isZero() ? 0 : 4 * in.below(256));
        System.arraycopy(said, 0, into, 0, said.length);
        return said.length;
      }

      @Override
      public long nanos() {
        return nanos += 50_000_000;
      }

      @Override
      public void write(byte[] bytes) {}

      @Override
      public void sleep(Duration time) {}

      @Override
      public void close() {}
    }
    Device device = new Device();
    try (Vocoder vocoder = Ambe3000.open(device, device)) {
      vocoder.encode(new float[Vocoder.FRAME_SAMPLES]);
      vocoder.decode(VoiceFrame.SILENCE);
    } catch (IOException refused) {
      assertThat(refused.getMessage()).contains("AMBE-3000");
    }
  }

  private static Firmware firmware(Choices in) {
    return new Firmware(in.among(SicommChip.values()), in.among(Protocol.DMR, Protocol.DPMR));
  }

  private static SicommEmulator emulator(Firmware firmware) {
    return SicommEmulator.builder(firmware).build(SampleKind.IQ, RATE_HZ, (iq, at, count) -> {});
  }

  /** A length, and then a type and fields, which get their start bytes; or else raw bytes. */
  private static byte[] packet(Choices in) {
    int length = in.below(256);
    if (length >= 240) {
      return in.octets(length - 230);
    }
    ByteBuffer packet = ByteBuffer.allocate(6 + length + length % 2);
    packet.put(HexFormat.of().parseHex("84a961")).putShort((short) length);
    return packet.put(in.octets(1 + length)).array();
  }
}
