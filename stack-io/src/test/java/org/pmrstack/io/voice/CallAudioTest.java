package org.pmrstack.io.voice;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pmrstack.l2.Received;
import org.pmrstack.l2.dmr.DataType;
import org.pmrstack.l2.dmr.SingleBlock;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.CallStart;
import org.pmrstack.l3.event.Channel;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.event.Message;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SignalQuality;
import org.pmrstack.phy.Timestamp;

class CallAudioTest {
  private static final Channel ONE = Channel.of(Protocol.DMR).withSlot(1);
  private static final Channel TWO = Channel.of(Protocol.DMR).withSlot(2);
  private static final CallInfo CLEAR = CallInfo.groupCall(7, 9);
  private static final SignalQuality QUALITY = SignalQuality.unmeasured(false);

  /** Two calls overlap. The first is entered late, and loses a burst and a frame (the -1). */
  private static final List<Event> TWO_SLOTS =
      List.of(
          burst(ONE, 1.00, 1, 2, 3),
          new CallStart(ONE, at(1), CLEAR),
          new CallStart(TWO, at(1.03), CLEAR),
          burst(TWO, 1.03, 21, 22, 23),
          burst(ONE, 1.121, 4, -1, 6),
          end(ONE, 1, 1.15, CLEAR),
          burst(TWO, 1.15, 24, 25, 26),
          end(TWO, 1.03, 1.18, CLEAR));

  @TempDir Path folder;
  private final List<Path> files = new ArrayList<>();

  @Test
  void eachCallGetsAWavInWhichLostFramesKeepTheirPlace() throws IOException {
    TWO_SLOTS.forEach(writer().vocoder(new LevelVocoder()).build());
    assertThat(names())
        .containsExactly("00001.00_dmr_slot1_from7_to9.wav", "00001.03_dmr_slot2_from7_to9.wav");
    assertThat(levels(0)).containsExactly(1, 2, 3, 0, 0, 0, 4, 0, 6);
    assertThat(levels(1)).containsExactly(21, 22, 23, 0, 0, 0, 24, 25, 26);
  }

  @Test
  void aCallThatIsNamedOnlyAtItsEndIsWrittenWhole() throws IOException {
    CallAudioWriter writer = writer().vocoder(new LevelVocoder()).build();
    for (int i = 0; i < 250; i++) {
      writer.accept(burst(ONE, 0.06 * i, 1, 2, 3));
    }
    List.of(new CallStart(ONE, at(0), CLEAR), end(ONE, 0, 15, CLEAR)).forEach(writer);
    assertThat(levels(0)).hasSize(750);
  }

  @Test
  void thePlayerFollowsOneCallAtATimeOnceItIsKnownToBeClear() {
    List<Integer> heard = new ArrayList<>();
    TWO_SLOTS.forEach(
        new CallPlayer(new LevelVocoder(), (v, at, n) -> heard.add((int) (128 * v[at]))));
    assertThat(heard).containsExactly(4, 0, 6, 24, 25, 26);
  }

  @Test
  void thePlayerFallsSilentWhenItsCallProvesEncrypted() {
    List<Integer> heard = new ArrayList<>();
    SingleBlock header = new SingleBlock(DataType.PI_HEADER, Bits.zeros(80));
    List.of(
            new CallStart(ONE, at(0), CLEAR),
            new Message(TWO, at(0), header, header.toBits(), true),
            burst(ONE, 0, 1, 2, 3),
            new Message(ONE, at(0.06), header, header.toBits(), true),
            burst(ONE, 0.12, 4, 5, 6))
        .forEach(new CallPlayer(new LevelVocoder(), (v, at, n) -> heard.add((int) (128 * v[at]))));
    assertThat(heard).containsExactly(1, 2, 3);
  }

  @Test
  void aCallThatProvesEncryptedIsMarkedAndSilent() throws IOException {
    List.of(
            new CallStart(ONE, at(0), CLEAR),
            burst(ONE, 0, 1, 2, 3),
            end(ONE, 0, 0.03, CLEAR.with(CallInfo.Flag.ENCRYPTED, true)))
        .forEach(writer().vocoder(new LevelVocoder()).build());
    assertThat(names()).containsExactly("00000.00_dmr_slot1_from7_to9_encrypted.wav");
    assertThat(levels(0)).containsExactly(0, 0, 0);
  }

  @Test
  void withoutAVocoderTheFramesAreKeptInBothFormats() throws IOException {
    Received<VoiceFrame> voice = new Received<>(VoiceFrame.SILENCE, 2, true, 20);
    List.of(new CallStart(ONE, at(1), CLEAR), frame(ONE, 1, List.of(voice)), end(ONE, 1, 2, CLEAR))
        .forEach(writer().origin(Instant.ofEpochSecond(100)).build());
    assertThat(files.get(0)).hasBinaryContent(HexFormat.of().parseHex("2e616d6202f801a99f8ce001"));
    assertThat(Files.readString(files.get(1)))
        .isEqualToIgnoringWhitespace(
            """
            {"protocol": "DMR", "version": 2, "call_type": "GROUP", "from": "7", "to": "9",
             "encrypted": false, "frames": [{"time": 101000, "hex": "B9E881526173002A6B"}]}""");
  }

  @Test
  void noFileIsReplacedAndNoPrefixLeavesTheFolder() throws IOException {
    for (int run = 0; run < 2; run++) {
      TWO_SLOTS.subList(0, 6).forEach(writer().prefix("../a b").build());
    }
    assertThat(names())
        .hasSize(4)
        .contains(
            "_a_b_00001.00_dmr_slot1_from7_to9.amb", "_a_b_00001.00_dmr_slot1_from7_to9-2.mbe");
    assertThat(VoiceFiles.readFrames(files.get(0)))
        .hasSize(9)
        .isEqualTo(VoiceFiles.readFrames(files.get(3)));
  }

  @Test
  void aLongCallGoesOnInASecondFileAndASlowClockLosesNothing() throws IOException {
    CallAudioWriter writer = writer().build();
    writer.accept(new CallStart(ONE, at(0), CLEAR));
    for (int i = 0; i < 10_100; i++) {
      writer.accept(burst(ONE, i * 0.06002, 1, 2, 3));
    }
    writer.accept(end(ONE, 0, 700, CLEAR));
    assertThat(files).hasSize(4);
    assertThat(
            VoiceFiles.readFrames(files.get(0)).size() + VoiceFiles.readFrames(files.get(2)).size())
        .isEqualTo(30_300);
  }

  @Test
  void anAnalogueCallNeedsNoVocoder() throws IOException {
    Channel analog = Channel.of(Protocol.ANALOG);
    CallInfo info = CallInfo.of(CallInfo.Service.VOICE);
    CallAudioWriter writer = writer().build();
    writer.accept(new CallStart(analog, at(2), info));
    for (int level : new int[] {5, 6}) {
      writer.analogSpeech().push(new LevelVocoder().decode(LevelVocoder.frame(level)), 0, 160);
    }
    writer.accept(end(analog, 2, 2.04, info));
    assertThat(names()).containsExactly("00002.00_analog.wav");
    assertThat(levels(0)).containsExactly(5, 6);
  }

  private CallAudioWriter.Builder writer() {
    return CallAudioWriter.builder(folder).whenWritten(files::add);
  }

  private List<String> names() {
    return files.stream().map(file -> folder.relativize(file).toString()).toList();
  }

  private List<Integer> levels(int file) throws IOException {
    return VoiceFiles.encode(files.get(file), new LevelVocoder()).stream()
        .map(frame -> (int) frame.bits().getLong(0, VoiceFrame.BITS))
        .toList();
  }

  private static Frame burst(Channel channel, double seconds, int... levels) {
    return frame(
        channel,
        seconds,
        Arrays.stream(levels)
            .mapToObj(level -> new Received<>(LevelVocoder.frame(level), 0, level >= 0, 20))
            .toList());
  }

  private static Frame frame(Channel channel, double seconds, List<Received<VoiceFrame>> voice) {
    return new Frame(
        channel, at(seconds), "voice", true, 0, Optional.empty(), voice, Bits.EMPTY, QUALITY);
  }

  private static Call end(Channel channel, double from, double to, CallInfo info) {
    return new Call(channel, at(from), at(to), info, Call.Ending.RELEASED, QUALITY);
  }

  private static Timestamp at(double seconds) {
    return Timestamp.ofSample(Math.round(seconds * 48_000), 48_000);
  }
}
