package org.pmrstack.io.dmrd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pmrstack.io.Input;
import org.pmrstack.io.ReadOptions;
import org.pmrstack.io.decode.InputDecoder;
import org.pmrstack.io.live.LiveReader;
import org.pmrstack.io.voice.CallAudioWriter;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.Receiver;
import org.pmrstack.l3.Transmitter;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.event.Message;
import org.pmrstack.l3.event.Protocol;

class DmrdTest {
  private static final List<DmrdPacket> FIRST = voice(101);
  private static final List<DmrdPacket> SECOND = voice(102);
  private static final long LENGTH_MILLIS = 60 * FIRST.size() - 32;

  private record Timed(int millis, DmrdPacket packet) {}

  @Test
  void packetsHaveTheProtocolsFields() {
    List<DmrdPacket> tail = FIRST.subList(FIRST.size() - 7, FIRST.size());

    assertThat(HexFormat.of().formatHex(FIRST.get(0).encode()))
        .startsWith("444d5244" + "00" + "000065" + "000009" + "00000065" + "21")
        .hasSize(110);
    assertThat(tail).map(DmrdPacket::flags).containsExactly(0x10, 1, 2, 3, 4, 5, 0x22);
    assertThat(FIRST).map(DmrdPacket::stream).containsOnly(FIRST.get(0).stream());
    assertThat(SECOND.get(0).stream()).isNotEqualTo(FIRST.get(0).stream());
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void overlappingStreamsAreCallsOfTheirOwnOnTheCapturesClock(boolean pcapng) throws IOException {
    List<Timed> both = merge(timed(FIRST, 0), timed(SECOND, 490));

    assertThat(all(Call.class, pcapng ? pcapng(both) : pcap(both)))
        .map(DmrdTest::source, call -> call.time().seconds(), DmrdTest::millis)
        .containsExactly(tuple(101, 0.0, LENGTH_MILLIS), tuple(102, 0.49, LENGTH_MILLIS));
  }

  @Test
  void interleavedStreamsNeedNoClock() throws IOException {
    assertThat(all(Call.class, bare(merge(timed(FIRST, 0), timed(SECOND, 1)))))
        .map(DmrdTest::source, DmrdTest::millis)
        .containsExactly(tuple(101, LENGTH_MILLIS), tuple(102, LENGTH_MILLIS));
  }

  @ParameterizedTest
  @CsvSource({"2, 0, 0, 0", "700, 0, 0, 0", "130, 5, 0, 0", "130, 5, 0, 40", "130, 5, 1, 250"})
  void aRelayedCopyIsDropped(int delayMillis, int repeater, int stream, int sequence)
      throws IOException {
    List<DmrdPacket> copy =
        FIRST.stream()
            .map(
                own ->
                    new DmrdPacket(
                        own.sequence() + sequence & 0xFF,
                        own.source(),
                        own.target(),
                        own.repeater() + repeater,
                        own.flags(),
                        own.stream() + stream,
                        own.burst()))
            .toList();

    assertThat(all(Call.class, pcap(merge(timed(FIRST, 0), timed(copy, delayMillis)))))
        .map(DmrdTest::millis)
        .containsExactly(LENGTH_MILLIS);
  }

  @Test
  void aCallOrATextWithEachPacketTwiceComesOnce() throws IOException {
    List<DmrdPacket> text = sent(radio -> radio.sendText(CallInfo.groupCall(101, 9), "Gate 4"));

    assertThat(all(Call.class, bare(merge(timed(FIRST, 0), timed(FIRST, 1)))))
        .map(DmrdTest::millis)
        .containsExactly(LENGTH_MILLIS);
    assertThat(all(Message.class, bare(merge(timed(text, 0), timed(text, 1)))))
        .map(message -> message.fields().get("text"))
        .containsOnlyOnce("Gate 4");
  }

  @Test
  void theSameFileTwiceIsTwoCalls() throws IOException {
    assertThat(all(Call.class, bare(merge(timed(FIRST, 0), timed(FIRST, 9000))))).hasSize(2);
  }

  @Test
  void lostAndLatePacketsKeepTheirPlaces() throws IOException {
    List<Timed> packets = new ArrayList<>(timed(FIRST, 0));
    packets.set(8, new Timed(8 * 60 + 130, FIRST.get(8)));
    packets.subList(15, 18).clear();

    assertThat(all(Frame.class, pcap(merge(packets, List.of()))))
        .map(frame -> (int) Math.round(frame.time().seconds() / 0.06))
        .isEqualTo(IntStream.range(0, FIRST.size()).filter(i -> i / 3 != 5).boxed().toList());
  }

  @Test
  void overlappingStreamsAreSavedApart(@TempDir Path folder) throws IOException {
    List<Path> files = new ArrayList<>();
    CallAudioWriter writer = CallAudioWriter.builder(folder).whenWritten(files::add).build();
    new InputDecoder(open(pcap(merge(timed(FIRST, 0), timed(SECOND, 490)))))
        .runLive(
            Receiver.builder(),
            entry ->
                entry.plain().ifPresent(log -> writer.accept(log.event(), entry.event().callId())));

    // An .amb file has a mark of four bytes, and eight for each frame.
    assertThat(files)
        .filteredOn(file -> file.toString().endsWith(".amb"))
        .map(Files::size)
        .containsExactly(4 + 8 * 90L, 4 + 8 * 90L);
  }

  @Test
  @Timeout(30)
  void packetsComeLive() throws IOException {
    InetSocketAddress local;
    try (DatagramSocket free = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
      local = (InetSocketAddress) free.getLocalSocketAddress();
    }
    List<Event> calls = new ArrayList<>();
    try (Input input = LiveReader.udpDmrd(local);
        DatagramSocket sender = new DatagramSocket(0, local.getAddress())) {
      sender.send(new DatagramPacket(new byte[11], 11, local));
      for (DmrdPacket packet : FIRST) {
        sender.send(new DatagramPacket(packet.encode(), 55, local));
      }
      new InputDecoder(input)
          .run(
              entry -> {
                if (entry.event() instanceof Call) {
                  calls.add(entry.event());
                  close(input);
                }
              });
    }

    assertThat(calls).map(call -> source((Call) call)).containsExactly(101);
  }

  private static void close(Input input) {
    try {
      input.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<DmrdPacket> voice(int source) {
    List<VoiceFrame> speech = Collections.nCopies(90, VoiceFrame.TONE_1031_HZ);
    return sent(radio -> radio.sendVoice(CallInfo.groupCall(source, 9), speech));
  }

  private static List<DmrdPacket> sent(Consumer<Transmitter> use) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    DmrdWriter writer = new DmrdWriter(out);
    use.accept(Transmitter.builder(Protocol.DMR).build(writer));
    writer.finish();
    ByteBuffer bytes = ByteBuffer.wrap(out.toByteArray());
    return IntStream.range(0, out.size() / 55)
        .mapToObj(i -> DmrdPacket.decode(bytes, 55 * i))
        .toList();
  }

  private static List<Timed> timed(List<DmrdPacket> packets, int startMillis) {
    return IntStream.range(0, packets.size())
        .mapToObj(i -> new Timed(startMillis + 60 * i, packets.get(i)))
        .toList();
  }

  private static List<Timed> merge(List<Timed> one, List<Timed> other) {
    return Stream.concat(one.stream(), other.stream())
        .sorted(Comparator.comparingInt(Timed::millis))
        .toList();
  }

  private static byte[] bare(List<Timed> packets) {
    ByteBuffer file = ByteBuffer.allocate(55 * packets.size());
    packets.forEach(timed -> file.put(timed.packet.encode()));
    return file.array();
  }

  private static byte[] pcap(List<Timed> packets) {
    ByteBuffer file = ByteBuffer.allocate(24 + 113 * packets.size()).order(ByteOrder.LITTLE_ENDIAN);
    file.putInt(0xA1B2C3D4).putShort((short) 2).putShort((short) 4).position(24);
    for (Timed timed : packets) {
      file.putInt(1_700_000_000 + timed.millis / 1000).putInt(timed.millis % 1000 * 1000);
      file.putInt(97).putInt(97).put(new byte[42]).put(timed.packet.encode());
    }
    return file.array();
  }

  /** With a clock that ticks in milliseconds. */
  private static byte[] pcapng(List<Timed> packets) {
    ByteBuffer file = ByteBuffer.allocate(56 + 88 * packets.size()).order(ByteOrder.LITTLE_ENDIAN);
    file.put(HexFormat.of().parseHex("0a0d0d0a1c0000004d3c2b1a01000000ffffffffffffffff1c000000"));
    file.put(HexFormat.of().parseHex("010000001c000000010000000000000009000100030000001c000000"));
    for (Timed timed : packets) {
      file.putInt(6).putInt(88).putInt(0).putInt(400).putInt(timed.millis).putInt(55).putInt(55);
      file.put(timed.packet.encode()).put((byte) 0).putInt(88);
    }
    return file.array();
  }

  private static Input open(byte[] file) throws IOException {
    return Input.open(new ByteArrayInputStream(file), ReadOptions.DEFAULT);
  }

  private static <E extends Event> List<E> all(Class<E> kind, byte[] file) throws IOException {
    List<Event> events = new ArrayList<>();
    new InputDecoder(open(file)).run(entry -> events.add(entry.event()));
    return events.stream().filter(kind::isInstance).map(kind::cast).toList();
  }

  private static int source(Call call) {
    return call.info().source().orElseThrow();
  }

  /** Rounded up from the half millisecond at which a burst ends. */
  private static long millis(Call call) {
    return Math.round(1000 * (call.end().seconds() - call.time().seconds()) + 0.25);
  }
}
