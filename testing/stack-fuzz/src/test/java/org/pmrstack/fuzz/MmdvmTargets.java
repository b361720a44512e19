package org.pmrstack.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Lists;
import com.google.common.primitives.Bytes;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.pmrstack.chip.ChipSettings;
import org.pmrstack.chip.link.ByteLink;
import org.pmrstack.chip.link.LinkClock;
import org.pmrstack.chip.log.LinkLog;
import org.pmrstack.chip.mmdvm.MmdvmEmulator;
import org.pmrstack.chip.mmdvm.MmdvmRadio;
import org.pmrstack.chip.mmdvm.MmdvmRepeater;
import org.pmrstack.chip.mmdvm.verify.MmdvmOracle;
import org.pmrstack.chip.mmdvm.wire.MmdvmMessage;
import org.pmrstack.chip.mmdvm.wire.MmdvmTrace;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.radio.Destination;
import org.pmrstack.l3.radio.RadioSettings;
import org.pmrstack.l3.radio.RepeaterSettings;
import org.pmrstack.phy.SampleKind;
import org.pmrstack.testkit.Vectors;

/** What comes over an MMDVM's link, from either end, and logs of it. */
final class MmdvmTargets {
  private static final int RATE_HZ = 24_000;
  private static final float[] FIVE_MILLIS = new float[RATE_HZ / 200];
  private static final int MAX_FRAMES = 24;

  /** An emulator that is given no samples answers the driver, and the fuzzer speaks between. */
  private static final class Script implements ByteLink, LinkClock {
    private final ByteLink honest;
    private ByteArrayInputStream due = new ByteArrayInputStream(new byte[0]);
    private long nanos;

    Script(ByteLink honest) {
      this.honest = honest;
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
      nanos += time.toNanos();
    }

    @Override
    public void close() {}
  }

  private MmdvmTargets() {}

  /** A frame that has been typed must say the same when it is written and read again. */
  static void log(byte[] input) {
    List<MmdvmTrace.Entry> trace;
    try {
      trace = MmdvmTrace.dissect(LinkLog.read(new ByteArrayInputStream(input)));
    } catch (IOException refused) {
      assertThat(refused.getMessage()).isNotBlank();
      return;
    }
    for (MmdvmTrace.Entry entry : trace) {
      if (entry instanceof MmdvmTrace.Sent sent) {
        assertThat(MmdvmMessage.decode(sent.message().toFrame()).fields())
            .isEqualTo(sent.message().fields());
      }
    }
    MmdvmOracle.verifySending(trace, List.of(), false);
  }

  static void emulator(byte[] input) throws IOException {
    Choices in = new Choices(input);
    MmdvmEmulator board = emulator(in.flag(), protocol(in));
    ByteLink link = board.link();
    for (int i = 0; i < MAX_FRAMES && in.hasMore(); i++) {
      link.write(frame(in));
      board.push(FIVE_MILLIS, 0, FIVE_MILLIS.length);
    }
  }

  static void driver(byte[] input) throws IOException {
    Choices in = new Choices(input);
    boolean duplex = in.flag();
    Protocol protocol = protocol(in);
    Script link = new Script(emulator(false, protocol).link());
    ChipSettings settings =
        ChipSettings.builder(RadioSettings.of(protocol, 1, 9))
            .chip("mmdvm")
            .link(link)
            .clock(link)
            .option("rx-hz", 430_000_000)
            .option("tx-hz", 431_000_000)
            .build();
    if (duplex) {
      try (MmdvmRepeater repeater =
          MmdvmRepeater.open(RepeaterSettings.of(protocol, 1), settings)) {
        play(in, link, repeater::poll);
      }
    } else {
      try (MmdvmRadio radio = MmdvmRadio.open(settings)) {
        radio.sendText(Destination.group(9), "fuzz");
        play(in, link, radio::poll);
      }
    }
  }

  /** The recorded frames in eights, as text and as bytes. */
  static List<byte[]> logs() {
    List<byte[]> seeds = new ArrayList<>();
    for (List<Vectors.Row> some : Lists.partition(Vectors.rows("chip/mmdvm-frames.tsv"), 8)) {
      seeds.add(
          some.stream()
              .map(row -> row.text("sender") + " " + row.text("hex"))
              .collect(joining("\n"))
              .getBytes(UTF_8));
      seeds.add(
          HexFormat.of().parseHex(some.stream().map(row -> row.text("hex")).collect(joining())));
    }
    seeds.add("D: 2026-12-25 03:19:00.645 0000:  E0 03 41    *..A*".getBytes(UTF_8));
    return seeds;
  }

  /** What one end sent, after its start-up, as the choices that send it. */
  static List<byte[]> frames(String sender) {
    List<byte[]> frames =
        Vectors.rows("chip/mmdvm-frames.tsv").stream()
            .filter(row -> row.text("sender").equals(sender))
            .map(row -> HexFormat.of().parseHex(row.text("hex")))
            .map(frame -> Arrays.copyOfRange(frame, 1, frame.length))
            .filter(frame -> frame[0] > 0)
            .toList();
    byte[] startUp = Bytes.concat(frames.subList(0, 4).toArray(byte[][]::new));
    List<byte[]> seeds = new ArrayList<>();
    for (List<byte[]> some : Lists.partition(frames, 12)) {
      for (byte kind = 0; kind < 4; kind++) {
        byte[] start = {(byte) (kind / 2), kind};
        seeds.add(Bytes.concat(start, startUp, Bytes.concat(some.toArray(byte[][]::new))));
      }
    }
    return seeds;
  }

  private static void play(Choices in, Script link, Runnable poll) {
    for (int i = 0; i < MAX_FRAMES && in.hasMore(); i++) {
      link.due = new ByteArrayInputStream(frame(in));
      link.sleep(Duration.ofMillis(60));
      poll.run();
    }
  }

  private static Protocol protocol(Choices in) {
    return in.among(Protocol.DMR, Protocol.NXDN48);
  }

  private static MmdvmEmulator emulator(boolean hotspot, Protocol protocol) {
    return MmdvmEmulator.builder()
        .hotspot(hotspot)
        .only(protocol)
        .build(SampleKind.AUDIO, RATE_HZ, (audio, at, count) -> {});
  }

  /** A length, and then the rest of a frame, which gets its start byte; or else raw bytes. */
  private static byte[] frame(Choices in) {
    int length = in.below(256);
    return length < 3 || length >= 240
        ? in.octets(length % 240 + 1)
        : Bytes.concat(new byte[] {(byte) 0xE0, (byte) length}, in.octets(length - 2));
  }
}
