package org.pmrstack.cli.decode;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.util.concurrent.Uninterruptibles;
import java.io.BufferedWriter;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.pmrstack.cli.Pmr;
import org.pmrstack.cli.Run;
import org.pmrstack.cli.common.Interruption;
import org.pmrstack.cli.common.Terminal;
import org.pmrstack.io.Format;
import org.pmrstack.io.Input;
import org.pmrstack.io.ReadOptions;
import org.pmrstack.io.decode.InputDecoder;
import org.pmrstack.io.log.LiveEntry;
import org.pmrstack.l2.Pdu;
import org.pmrstack.l2.Received;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.Receiver;
import org.pmrstack.l3.Vocoder;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.CallStart;
import org.pmrstack.l3.event.Channel;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.event.Message;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.event.TaggedEvent;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SignalLevel;
import org.pmrstack.phy.SignalQuality;
import org.pmrstack.phy.Timestamp;
import org.pmrstack.phy.analog.FmVoice;
import org.pmrstack.testkit.Project;

/** The terminal view, names, and the command for each call. */
@Timeout(120)
class ListenerTest {
  private static final String SAMPLE = Project.file("test-vectors/signals/dmr-call.wav").toString();
  private static final Channel DMR = Channel.of(Protocol.DMR).withCode(1);
  private static final SignalQuality QUALITY = SignalQuality.unmeasured(false);

  private record Fake(String type, Map<String, Object> fields, Bits toBits) implements Pdu {}

  @TempDir Path folder;
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();
  private final Terminal screen = new Terminal(InputStream.nullInputStream(), out, err, true, true);
  private double wallSeconds;

  @Test
  void aTerminalGetsOneLineWithNamesAndAPipeEveryEvent() throws IOException {
    String names = "--names=" + write("names.csv", "id;name\n2345001;Al\u001b\n9;Ops\n");

    assertThat(Pmr.run(screen, "decode", SAMPLE, names)).isZero();
    assertThat(out.toString(UTF_8))
        .isEqualTo("    0.1  DMR CC 1         CALL  Al\\u001b (2345001) -> group Ops (9), 1.2 s\n");
    assertThat(Run.of("decode", SAMPLE, names, "--view=calls").out())
        .isEqualTo(out.toString(UTF_8));
    assertThat(Run.of("decode", SAMPLE).out()).hasLineCount(2).contains("group_voice_user");
    assertThat(Run.of("decode", SAMPLE, names, "--json").out().lines())
        .allMatch(line -> line.contains("\"target_name\":\"Ops\""));
    assertThat(Run.of("decode", SAMPLE, names, "--csv=-").out()).contains(",Al\\u001b,Ops,");
  }

  @Test
  void aTextAndAPositionHaveALineEachAndThePositionGoesToTheMapAndTheLog() throws IOException {
    String text = folder.resolve("text.dibits").toString();
    Run.of("encode", "--protocol=dmr", "--text=On my way", "-o", text);
    assertThat(Run.of("decode", text, "--view=calls").out())
        .hasLineCount(1)
        .endsWith("TEXT  1 -> 2: \"On my way\"\n");

    Path map = folder.resolve("map.geojson");
    Path log = folder.resolve("calls.csv");
    String lrrp = Project.shared("cases/compressed-lrrp.bursts").toString();
    String line = Run.of("decode", lrrp, "--view=calls", "--geojson=" + map, "--csv=" + log).out();
    String degrees = line.replaceAll("(?s).*POS .*: (-?\\d+\\.\\d{3}).*", "$1");
    assertThat(degrees).matches("[-.\\d]+");
    assertThat(map).content().contains("," + degrees);
    assertThat(log).content().contains("," + degrees);
  }

  @Test
  void linesWaitForAnEarlierCallWhileTheStatusSaysWhatIsOnTheAir() throws IOException {
    CallView view = begin();
    CallInfo info = CallInfo.groupCall(1, 9);
    Pdu text = new Fake("text_message", Map.of("text", "hi"), Bits.EMPTY);
    hear(view, 1, new CallStart(DMR.withSlot(1), at(1), info));
    hear(view, 2, new Message(DMR.withSlot(2), at(2), text, Bits.EMPTY, true));
    hear(view, 1, frameAt(9));

    assertThat(status(view)).isEqualTo("SNR 20 dB  sync DMR CC 1  | slot 1: 1 -> group 9, 8 s");
    assertThat(out.size()).isZero();
    hear(view, 1, new Call(DMR.withSlot(1), at(1), at(9), info, Call.Ending.LOST, QUALITY));
    assertThat(out.toString(UTF_8).lines())
        .containsExactly(
            "    1.0  DMR CC 1 slot 1  CALL  1 -> group 9, 8.0 s, -30 dB, SNR 20 dB, lost",
            "    2.0  DMR CC 1 slot 2  TEXT  \"hi\"");
    wallSeconds += 200;
    assertThat(status(view)).isEqualTo("NO INPUT for 3 min");
  }

  @Test
  void aCallThatNeverEndsHoldsLiveNewsForAMinuteAtMost() throws IOException {
    CallView view = begin();
    Pdu text = new Fake("text_message", Map.of("text", "hi"), Bits.EMPTY);
    hear(view, 1, new CallStart(DMR.withSlot(1), at(1), CallInfo.groupCall(1, 9)));
    hear(view, 2, new Message(DMR.withSlot(2), at(2), text, Bits.EMPTY, true));
    hear(view, 1, frameAt(62));

    assertThat(out.toString(UTF_8)).contains("TEXT");
  }

  @Test
  void anXptSiteHasALineThoughItHasNoNumber() {
    String xpt = Project.shared("cases/xpt-call.bursts").toString();
    assertThat(Run.of("decode", xpt, "--view=calls").out())
        .containsOnlyOnce("SITE  with no number");
  }

  @Test
  void aCallStartsBeforeItsPartiesAreKnown() throws IOException {
    List<String> bursts =
        Run.of("encode", "--protocol=dmr", "--seconds=1", "--format=bursts", "-o", "-")
            .out()
            .lines()
            .toList();
    // From burst D of the first superframe, so link control is whole only in the eighth burst.
    int headers = bursts.lastIndexOf(bursts.get(0)) + 1;
    Path late =
        Files.write(folder.resolve("late.bursts"), bursts.stream().skip(headers + 3).toList());

    assertThat(Run.of("decode", late.toString(), "--json", "--updates").out().lines())
        .filteredOn(line -> line.startsWith("{\"event\":\"call"))
        .allMatch(line -> line.contains("\"call_id\":1,"))
        .map(line -> line.split("\"")[3] + " " + line.contains("\"source\""))
        .containsExactly("call_start false", "call_update true", "call true");
  }

  @Test
  void aDeadSiteLooksDead() {
    Activity activity = new Activity(() -> wallSeconds);
    activity.heard(LiveEntry.of(TaggedEvent.of(frameAt(1))));
    wallSeconds += 7;
    activity.read(8, true);
    activity.level(-61.2);

    assertThat(activity.status()).isEqualTo("[##......] -61 dB  no sync for 7 s");
  }

  @Test
  void aCommandGetsEachCallAndItsAudioWithNoShellAndDoesNotHoldUpDecoding() throws Exception {
    Project.program("sh");
    Path script =
        write(
            "on call.sh",
            "until [ -e \"$1/go\" ]; do sleep 0.05; done; cat >>\"$1/$2\"; echo hi; exit 3");
    String command = "--exec=sh '" + script + "' \"" + folder + "\" $HOME;x";
    String[] line = {"decode", SAMPLE, SAMPLE, "--json", command, "--audio-out=" + folder};
    FutureTask<Integer> run = new FutureTask<>(() -> Pmr.run(screen, line));
    new Thread(run).start();
    try {
      while (!run.isDone() && out.toString(UTF_8).split("\"call\"", -1).length < 3) {
        Thread.sleep(10);
      }
    } finally {
      write("go", "");
    }

    assertThat(run.get()).isZero();
    assertThat(Files.readAllLines(folder.resolve("$HOME;x")))
        .hasSize(2)
        .allMatch(json -> json.matches(".*\"source\":2345001.*\"audio_files\":\\[\".*\\.mbe\"].*"));
    assertThat(err.toString(UTF_8)).contains("--exec: hi", "exit code 3");
    assertThat(Run.of("decode", SAMPLE, "--exec=no-such-program").err()).contains("no program");
  }

  @Test
  void liveCallsArePassedOverWhenTheCommandIsTooFarBehind() throws IOException {
    Project.program("sh");
    Path script = write("slow.sh", "until [ -e \"$1/go\" ]; do sleep 0.05; done; cat >>\"$1/ran\"");
    List<String> words = List.of("sh", script.toString(), folder.toString());
    Sound sound = new Sound(screen, entry -> true, FmVoice.NARROW, null, null, null, null);
    try (CallCommand command = new CallCommand(words, screen, sound, Pace.LIVE, 2)) {
      for (int i = 0; i < 6; i++) {
        command.writeLive(LiveEntry.of(TaggedEvent.of(callUntil(i))));
      }
      write("go", "");
    }

    int ran = Files.readAllLines(folder.resolve("ran")).size();
    assertThat(ran).isBetween(2, 3);
    assertThat(err.toString(UTF_8)).contains("2 calls behind", "was not run for " + (6 - ran));
  }

  @Test
  void liveCallsAreKeptAsFramesWhenTheVocoderIsTooFarBehind() throws IOException {
    CountDownLatch go = new CountDownLatch(1);
    Vocoder stuck =
        new Vocoder() {
          @Override
          public float[] decode(VoiceFrame frame) {
            return new float[FRAME_SAMPLES];
          }

          @Override
          public void reset() {
            Uninterruptibles.awaitUninterruptibly(go);
          }

          @Override
          public void close() {}
        };
    List<Received<VoiceFrame>> voice = List.of(new Received<>(VoiceFrame.SILENCE, 0, true, 20));
    Frame frame =
        new Frame(DMR, at(0), "voice", true, 0, Optional.empty(), voice, Bits.EMPTY, QUALITY);
    List<Event> events =
        new ArrayList<>(
            List.of(new CallStart(DMR, at(0), callUntil(1).info()), frame, callUntil(1)));
    events.addAll(Collections.nCopies(6000, frame));
    try (Interruption interruption = Interruption.arm(screen);
        Sound sound = new Sound(screen, entry -> true, FmVoice.NARROW, folder, stuck, null, null)) {
      sound.at(Pace.LIVE, interruption);
      for (Event event : events) {
        sound.write(LiveEntry.of(TaggedEvent.of(event)).plain().orElseThrow(), OptionalLong.of(1));
      }
      go.countDown();
    }

    assertThat(folder.toFile().list()).hasSize(2).allMatch(name -> name.matches(".*(amb|mbe)"));
    assertThat(err.toString(UTF_8)).containsOnlyOnce("cannot catch up");
  }

  @Test
  void liveAudioIsNamedByUtc() throws IOException {
    Run.withInput(
        Files.readAllBytes(Path.of(SAMPLE)), "decode", "-", "--live", "--audio-out=" + folder);

    assertThat(folder.toFile().list())
        .hasSize(2)
        .allMatch(name -> name.matches("2\\d{7}T\\d{6}Z_dmr_from2345001_to9\\.(amb|mbe)"));
  }

  @Test
  @Tag("long")
  void halfAMillionNamesFitA64MegabyteHeap() throws Exception {
    Path list = folder.resolve("user.csv");
    try (BufferedWriter rows = Files.newBufferedWriter(list)) {
      rows.write("RADIO_ID,CALLSIGN,FIRST_NAME,LAST_NAME,CITY,STATE,COUNTRY\n");
      for (int id = 2_600_000; id > 2_100_000; id--) {
        rows.write(id + ",X" + id + ",Anne-Sophie Zo\u00eb,Example,Some Town,Some State,Nowhere\n");
      }
    }
    ProcessBuilder pmr =
        Run.process(List.of(), "decode", SAMPLE, "--view=calls", "--names=" + list);
    pmr.command().add(1, "-Xmx64m");

    assertThat(pmr.redirectErrorStream(true).start().getInputStream())
        .asString(UTF_8)
        .contains("X2345001 Anne-Sophie Zo\u00eb (2345001)");
  }

  private CallView begin() throws IOException {
    CallView view = new CallView(screen, Pace.LIVE, false, () -> wallSeconds);
    ReadOptions options = ReadOptions.DEFAULT.withFormat(Format.DIBITS);
    Input input = Input.open(new ByteArrayInputStream(new byte[0]), options);
    view.begin(input, new InputDecoder(input), Receiver.builder());
    return view;
  }

  private static void hear(CallView view, long id, Event event) {
    Optional<SignalLevel> level = Optional.of(new SignalLevel(-30.2, 19.7));
    LiveEntry entry =
        LiveEntry.of(new TaggedEvent(event, OptionalLong.of(id), level, Optional.empty()));
    view.writeLive(entry);
    view.heard(entry);
  }

  private String status(CallView view) {
    err.reset();
    view.tick();
    return err.toString(UTF_8).replaceAll("\r|\u001b\\[[?\\d]*\\w", "");
  }

  private static Call callUntil(int seconds) {
    return new Call(DMR, at(0), at(seconds), CallInfo.groupCall(1, 9), Call.Ending.LOST, QUALITY);
  }

  private static Frame frameAt(int seconds) {
    return new Frame(
        DMR, at(seconds), "voice", true, 0, Optional.empty(), List.of(), Bits.EMPTY, QUALITY);
  }

  private static Timestamp at(int seconds) {
    return Timestamp.ofSample(48_000L * seconds, 48_000);
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }
}
