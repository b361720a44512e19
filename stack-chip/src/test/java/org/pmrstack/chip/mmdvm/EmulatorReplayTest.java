package org.pmrstack.chip.mmdvm;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pmrstack.chip.link.ByteLink;
import org.pmrstack.chip.mmdvm.Scenarios.Line;
import org.pmrstack.chip.mmdvm.wire.MmdvmConfig;
import org.pmrstack.chip.mmdvm.wire.MmdvmConfig.Setting;
import org.pmrstack.chip.mmdvm.wire.MmdvmFrame;
import org.pmrstack.chip.mmdvm.wire.MmdvmMessage;
import org.pmrstack.chip.mmdvm.wire.MmdvmMessage.Status;
import org.pmrstack.chip.mmdvm.wire.MmdvmMessage.Traffic;
import org.pmrstack.chip.mmdvm.wire.MmdvmMessage.Version;
import org.pmrstack.chip.mmdvm.wire.MmdvmMode;
import org.pmrstack.chip.mmdvm.wire.MmdvmType;
import org.pmrstack.l2.AirFrame;
import org.pmrstack.l2.dmr.Burst;
import org.pmrstack.l2.nxdn.Preamble;
import org.pmrstack.l3.Receiver;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.radio.port.Layer3;
import org.pmrstack.l3.radio.soft.SoftModem;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SampleKind;

/** The emulator is given what the real host wrote, and must say what the real firmware said. */
class EmulatorReplayTest {
  private static final int RATE_HZ = 24_000;
  private static final Pattern STALE = Pattern.compile("on the air was (\\w\\w)");
  private static final float[] SILENCE = new float[2 * RATE_HZ / 100];
  private static final Layer3 DEAF =
      new Layer3() {
        @Override
        public void advanceTo(double seconds) {}

        @Override
        public void hear(Event event) {}
      };

  private final Deque<MmdvmMessage> answers = new ArrayDeque<>();
  private final Deque<MmdvmMessage> heard = new ArrayDeque<>();
  private final List<Frame> sent = new ArrayList<>();
  private MmdvmEmulator emulator;
  private ByteLink link;
  private SoftModem handheld;
  private Status status;
  private int steps;
  private int silentUntil;

  @ParameterizedTest
  @CsvSource({"startup-simplex, dmr-simplex-rx", "hs-startup, hs-dmr-rx"})
  void deliversADmrCall(String startup, String scenario) {
    start(startup, Protocol.DMR);
    transmit(Scenarios.of(scenario), 0.1);
    replay(Scenarios.of(scenario));
  }

  @Test
  void countsOnAfterTheSignalHasGone() {
    start("startup-simplex", Protocol.DMR);
    List<Line> call =
        Scenarios.of("dmr-simplex-rx").stream()
            .takeWhile(l -> !l.meaning().contains("terminator"))
            .toList();
    transmit(call, 0.1);
    replay(call.subList(0, call.size() - 1));
    replay(Scenarios.of("dmr-simplex-lost"));
  }

  @Test
  void sendsInSimplexAfterThePreamble() {
    start("startup-simplex", Protocol.DMR);
    replay(Scenarios.of("dmr-simplex-tx"));
    await(() -> !status.has(Status.TRANSMITTING));

    List<Frame> call = sent.stream().filter(frame -> !frame.kind().equals("idle")).toList();
    assertThat(bitsOf(call)).isEqualTo(queued("dmr-simplex-tx").subList(6, 23));
    assertThat(call.get(0).time().seconds()).isBetween(0.96, 0.99);
    assertThat(call.get(16).time().seconds() - call.get(0).time().seconds())
        .isBetween(0.959, 0.961);
  }

  @Test
  void servesADmrRepeater() {
    start("startup-simplex", Protocol.DMR);
    replay(Scenarios.of("startup-duplex"));
    List<Line> lines = Scenarios.of("dmr-duplex");
    transmit(lines.subList(0, 1), 0.1);
    replay(lines.subList(0, 5));
    await(() -> sent.stream().anyMatch(frame -> frame.channel().slot().orElse(0) == 1));
    Frame slot1 =
        sent.stream().filter(f -> f.channel().slot().orElse(0) == 1).findFirst().orElseThrow();
    transmit(lines.subList(5, lines.size()), slot1.time().seconds() + 0.0025 + 0.24);
    replay(lines.subList(5, lines.size()));

    List<Frame> call = sent.stream().filter(frame -> !frame.kind().equals("idle")).toList();
    assertThat(bitsOf(call)).isEqualTo(queued("dmr-duplex"));
    assertThat(call).allMatch(frame -> frame.channel().slot().getAsInt() == 1);
  }

  @Test
  void servesAnNxdnRepeater() {
    start("startup-simplex", Protocol.NXDN48);
    replay(Scenarios.of("startup-duplex"));
    transmit(Scenarios.of("nxdn-duplex"), 0.1);
    replay(Scenarios.of("nxdn-duplex"));
    await(() -> !status.has(Status.TRANSMITTING));

    assertThat(bitsOf(sent)).isEqualTo(queued("nxdn-duplex"));
  }

  /**
   * The firmware's filter made these errors. Put on the air, those that a code covers are mended.
   */
  @Test
  void correctsWhatTheFirmwarePassedOn() {
    start("startup-simplex", Protocol.NXDN48);
    transmit(Scenarios.of("nxdn-boxcar"), 0.1);
    await(() -> heard.size() == 2);

    assertThat(heard.remove()).isEqualTo(Scenarios.of("nxdn-duplex").get(0).message());
    assertThat(heard.remove())
        .as("speech bits that have no code")
        .isEqualTo(Scenarios.of("nxdn-boxcar").get(1).message());
  }

  @Test
  void refusesAsAHotspot() {
    start("hs-startup", Protocol.DMR);
    replay(Scenarios.of("hs-satellite-band"));
    replay(Scenarios.of("hs-refusals"));
  }

  @Test
  void refusesAsTheFirmware() {
    start("startup-simplex", Protocol.DMR);
    configure(Setting.MODES, MmdvmMode.DMR.flag());
    List<Line> lines = Scenarios.of("refusals");
    replay(lines.subList(0, lines.size() - 2));
    for (int i = 0; i < 11; i++) {
      write(lines.get(lines.size() - 2).bytes());
    }
    assertThat(answers).isEmpty();
    write(lines.get(lines.size() - 2).bytes());
    replay(lines.subList(lines.size() - 1, lines.size()));
  }

  /** The other recorded line is about the firmware's own sync search. */
  @Test
  void putsADebugFrameBeforeAnAcknowledgement() {
    start("startup-simplex", Protocol.DMR);
    configure(Setting.FLAGS, MmdvmConfig.SIMPLEX | MmdvmConfig.DEBUG);
    write(MmdvmFrame.of(MmdvmType.SET_MODE, MmdvmMode.DMR.state()).toBytes());

    assertThat(answers)
        .containsExactly(Scenarios.of("debug").get(0).message(), new MmdvmMessage.Ack(3));
  }

  @Test
  void theWatchdogEndsADuplexCarrierAndAHalfFrame() {
    start("startup-simplex", Protocol.DMR);
    replay(Scenarios.of("startup-duplex"));
    replay(Scenarios.of("dmr-duplex").subList(1, 5));
    write(new byte[] {(byte) 0xe0, (byte) 0xff, 0x1a});
    silentUntil = 205;
    await(() -> !status.has(Status.TRANSMITTING));

    assertThat(status.state()).isEqualTo(MmdvmMode.IDLE);
    assertThat(sent.get(sent.size() - 1).time().seconds()).isBetween(1.9, 2.0);
  }

  private void start(String startup, Protocol protocol) {
    boolean hotspot = startup.startsWith("hs-");
    Receiver monitor =
        Receiver.builder()
            .sampleRateHz(RATE_HZ)
            .protocols(Set.of(protocol))
            .build(
                event -> {
                  if (event instanceof Frame frame) {
                    sent.add(frame);
                  }
                });
    emulator =
        MmdvmEmulator.builder()
            .hotspot(hotspot)
            .rssi(hotspot ? 87 : 1000)
            .build(SampleKind.IQ, RATE_HZ, monitor);
    link = emulator.link();
    handheld =
        new SoftModem(protocol, new SoftModem.Samples(SampleKind.IQ, RATE_HZ, 0, 1), emulator);
    replay(Scenarios.of(startup));
  }

  private void configure(Setting setting, int value) {
    Map<Setting, Integer> values =
        new HashMap<>(((MmdvmConfig) Scenarios.of("startup-simplex").get(4).message()).values());
    values.put(setting, value);
    write(new MmdvmConfig(2, values).toFrame().toBytes());
    answers.clear();
  }

  /** Puts on the air what the modem heard. */
  private void transmit(List<Line> lines, double startSeconds) {
    double start = startSeconds;
    for (Line line : lines) {
      if (!line.fromHost()
          && line.message() instanceof Traffic
          && !line.meaning().contains("no signal")) {
        boolean nxdn = onAir(line).length() > Burst.BITS;
        if (nxdn && start == startSeconds) {
          handheld.transmit(new Preamble(), start - 0.005);
        }
        handheld.transmit(new AirFrame.Verbatim(onAir(line)), start);
        start += nxdn ? 0.08 : 0.06;
      }
    }
  }

  private void replay(List<Line> lines) {
    for (Line line : lines) {
      for (int i = 0; i < line.times(); i++) {
        if (line.fromHost()) {
          send(line);
        } else {
          expect(line);
        }
      }
    }
  }

  /** As the host does, it waits for space, and for the queue to empty before it unkeys. */
  private void send(Line line) {
    if (line.message() instanceof Traffic traffic && status.space(traffic.type()) <= 1) {
      await(() -> status.space(traffic.type()) > 1);
    } else if (line.meaning().endsWith("transmitter off")) {
      await(() -> status.dmr1Space() == 10);
      int drained = steps;
      await(() -> steps > drained + 6);
    }
    write(line.bytes());
    write(MmdvmFrame.of(MmdvmType.GET_STATUS).toBytes());
  }

  private void expect(Line line) {
    MmdvmMessage expected = line.message();
    if (expected instanceof Status) {
      await(() -> status.equals(expected));
    } else if (expected instanceof Version version) {
      assertThat(((Version) answers.remove()).protocol()).isEqualTo(version.protocol());
    } else if (expected instanceof Traffic traffic) {
      await(() -> !heard.isEmpty());
      assertThat(heard.remove())
          .as(line.meaning())
          .isEqualTo(new Traffic(traffic.type(), traffic.control(), onAir(line), traffic.rssi()));
    } else if (expected instanceof MmdvmMessage.Raw) {
      await(() -> !heard.isEmpty());
      assertThat(heard.remove()).isEqualTo(expected);
    } else {
      assertThat(answers.poll()).as(line.meaning()).isEqualTo(expected);
    }
  }

  /** A frame's bits without the firmware's stale last dibit, which the emulator does not copy. */
  private static Bits onAir(Line line) {
    Bits bits = ((Traffic) line.message()).bits();
    Matcher stale = STALE.matcher(line.meaning());
    String last = stale.find() ? stale.group(1) : line.meaning().contains("no signal") ? "aa" : "";
    return Bits.concat(bits.slice(0, bits.length() - 4 * last.length()), Bits.fromHex(last));
  }

  private static List<Bits> queued(String scenario) {
    List<Bits> frames = new ArrayList<>();
    for (Line line : Scenarios.of(scenario)) {
      for (int i = 0; line.fromHost() && i < line.times(); i++) {
        if (line.message() instanceof Traffic traffic) {
          frames.add(traffic.bits());
        }
      }
    }
    return frames;
  }

  /** Without any CACH. */
  private static List<Bits> bitsOf(List<Frame> frames) {
    return frames.stream()
        .map(Frame::received)
        .map(bits -> bits.length() == 288 ? bits.slice(24, 288) : bits)
        .toList();
  }

  private void await(BooleanSupplier condition) {
    for (int end = steps + 300; !condition.getAsBoolean(); steps++) {
      assertThat(steps).as("it happens in time; the status is %s", status).isLessThan(end);
      handheld.push(SILENCE, 0, SILENCE.length, DEAF);
      write(steps < silentUntil ? new byte[0] : MmdvmFrame.of(MmdvmType.GET_STATUS).toBytes());
    }
  }

  /** Writes, and sorts what the emulator has said. */
  private void write(byte[] bytes) {
    byte[] buffer = new byte[256];
    try {
      link.write(bytes);
      for (int count; (count = link.read(buffer, Duration.ZERO)) > 0; ) {
        MmdvmMessage message = Scenarios.parse(buffer, count).get(0);
        if (message instanceof Status now) {
          status = now;
        } else if (message instanceof Traffic || message instanceof MmdvmMessage.Raw) {
          heard.add(message);
        } else {
          answers.add(message);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
