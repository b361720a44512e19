package org.pmrstack.chip.mmdvm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pmrstack.chip.ChipSettings;
import org.pmrstack.chip.link.ByteLink;
import org.pmrstack.chip.link.LinkClock;
import org.pmrstack.chip.mmdvm.Scenarios.Line;
import org.pmrstack.chip.mmdvm.wire.MmdvmConfig;
import org.pmrstack.chip.mmdvm.wire.MmdvmConfig.Setting;
import org.pmrstack.chip.mmdvm.wire.MmdvmMessage;
import org.pmrstack.chip.mmdvm.wire.MmdvmMessage.Status;
import org.pmrstack.chip.mmdvm.wire.MmdvmMessage.Switch;
import org.pmrstack.chip.mmdvm.wire.MmdvmMessage.Traffic;
import org.pmrstack.chip.mmdvm.wire.MmdvmType;
import org.pmrstack.contract.Operator;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.radio.Destination;
import org.pmrstack.l3.radio.Outcome;
import org.pmrstack.l3.radio.RadioEvent;
import org.pmrstack.l3.radio.RadioSettings;
import org.pmrstack.l3.radio.RepeaterSettings;

/** The driver against what the real firmwares said, and beside what the real host wrote. */
class DriverReplayTest implements ByteLink, LinkClock {
  private static final int CALLER = 2_345_678;

  private final Map<Integer, Line> answers = new HashMap<>();
  private final Deque<byte[]> toHost = new ArrayDeque<>();
  private final List<MmdvmMessage> written = new ArrayList<>();
  private List<Line> beforeEachAnswer = List.of();
  private Runnable poll;
  private MmdvmRadio radio;
  private int state;
  private int flags;
  private long nanos;

  @ParameterizedTest
  @CsvSource({"startup-simplex, MMDVM 20260424", "hs-startup, MMDVM_HS_Hat-v1.5.2"})
  void startsAsTheHostDoes(String scenario, String firmware) throws IOException {
    listen(scenario, Protocol.DMR);

    assertThat(radio.firmware()).startsWith(firmware);
    assertThat(written)
        .extracting(message -> message.toFrame().type())
        .isEqualTo(hostRows(scenario).stream().map(row -> row.toFrame().type()).toList());
    assertSetUpAsIn(scenario);
  }

  @Test
  void passesOverDebugFrames() throws IOException {
    beforeEachAnswer = Scenarios.of("debug");
    Operator user = listen("startup-simplex", Protocol.DMR);
    run(1);

    assertThat(written).filteredOn(MmdvmConfig.class::isInstance).hasSize(1);
    assertThat(user.events(RadioEvent.class)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "startup-simplex, dmr-simplex-rx, DMR, 2345678, 18, RELEASED, 1000",
    "hs-startup, hs-dmr-rx, DMR, 2345678, 6, LOST, 87",
    "startup-simplex, nxdn-duplex, NXDN48, 1234, 16, RELEASED, 1000",
    "startup-simplex, nxdn-boxcar, NXDN48, 1234, 4, LOST, 1000"
  })
  void hearsTheCall(
      String startup,
      String scenario,
      Protocol protocol,
      int source,
      int frames,
      Call.Ending ending,
      int rssi)
      throws IOException {
    Operator user = listen(startup, protocol);
    play(Scenarios.of(scenario));
    run(4);

    assertThat(user.events(RadioEvent.IncomingCall.class))
        .singleElement()
        .matches(heard -> heard.matched() && heard.call().source().getAsInt() == source);
    // A stale last dibit spoils two bits that no code protects.
    assertThat(user.speech())
        .hasSize(frames)
        .allMatch(frame -> frame.bits().distance(VoiceFrame.TONE_1031_HZ.bits()) <= 2);
    assertThat(user.events(RadioEvent.CallEnded.class))
        .extracting(RadioEvent.CallEnded::ending)
        .containsExactly(ending);
    assertThat(radio.rssi()).hasValue(rssi);
  }

  @ParameterizedTest
  @CsvSource({
    "dmr-simplex-rx, DMR, 0.3, 18",
    "dmr-simplex-rx, DMR, 0.9, 18",
    "nxdn-duplex, NXDN48, 0.3, 16",
    "nxdn-duplex, NXDN48, 0.6, 16",
    "nxdn-duplex, NXDN48, 0.9, 16",
    "nxdn-duplex, NXDN48, 1.5, 16"
  })
  void aLinkThatStallsAfterTheHeaderLosesNoSpeech(
      String scenario, Protocol protocol, double stallSeconds, int frames) throws IOException {
    Operator user = listen("startup-simplex", protocol);
    List<Line> lines = Scenarios.of(scenario);
    play(lines.subList(0, 1));
    run(stallSeconds);
    lines.stream()
        .skip(1)
        .filter(line -> !line.fromHost() && line.message() instanceof Traffic)
        .forEach(line -> toHost.add(line.bytes()));
    run(1);

    assertThat(user.speech()).hasSize(frames);
  }

  @Test
  void playsNothingOfTheBurstsAfterASignalHasGone() throws IOException {
    Operator user = listen("startup-simplex", Protocol.DMR);
    play(
        Scenarios.of("dmr-simplex-rx").stream()
            .takeWhile(l -> !l.meaning().endsWith("F"))
            .toList());
    play(Scenarios.of("dmr-simplex-lost"));
    run(2);

    assertThat(user.speech()).hasSize(18);
    assertThat(user.events(RadioEvent.CallEnded.class))
        .extracting(RadioEvent.CallEnded::ending)
        .containsExactly(Call.Ending.LOST);
  }

  @Test
  void writesTheHostsBurstsForACall() throws IOException {
    CompletableFuture<Outcome> call = say(listen("startup-simplex", Protocol.DMR));
    run(2);

    assertThat(call).isCompletedWithValue(Outcome.SENT);
    assertThat(traffic(written)).isEqualTo(traffic(hostRows("dmr-simplex-tx")).subList(1, 9));
  }

  @ParameterizedTest
  @CsvSource({"dmr-duplex, DMR", "nxdn-duplex, NXDN48"})
  void repeatsAsTheHostDoes(String scenario, Protocol protocol) throws IOException {
    answerAsIn("startup-simplex", "startup-duplex");
    poll = repeater(protocol)::poll;
    if (protocol == Protocol.DMR) {
      assertSetUpAsIn("startup-duplex");
    }
    play(Scenarios.of(scenario));
    run(7);

    List<String> ours = traffic(written);
    assertThat(ours.subList(protocol == Protocol.DMR ? 1 : 0, ours.size()))
        .as("after DMR's idle burst")
        .isEqualTo(traffic(hostRows(scenario)));
    assertThat(starts(written)).isEqualTo(starts(hostRows(scenario)));
  }

  @Test
  void refusesTheSatelliteBandItselfAndReportsTheBoardsRefusal() {
    answerAsIn("hs-startup", "hs-satellite-band");
    ChipSettings.Builder settings = settings(Protocol.DMR).option("tx-hz", 435_000_000);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> MmdvmRadio.open(settings.build()))
        .withMessageContaining("tx-hz is 435000000 Hz");
    assertThat(written).isEmpty();

    settings.option("rx-hz", 435_000_000).option("external-radio", true);
    assertThatIOException()
        .isThrownBy(() -> MmdvmRadio.open(settings.build()))
        .withMessage("the MMDVM refuses SET_FREQ: bad length or value");
    assertThat(written).contains(hostRows("hs-satellite-band").get(0));
  }

  @Test
  void saysThatAHotspotHasNoDuplex() {
    answerAsIn("hs-refusals", "hs-startup");
    answers.put(MmdvmType.SET_CONFIG.code(), Scenarios.of("hs-refusals").get(3));

    assertThatIOException()
        .isThrownBy(() -> repeater(Protocol.DMR))
        .withMessageContaining("no duplex");
    assertThat(written).doesNotContain(hostRows("hs-refusals").get(0));
  }

  @Test
  void aRefusedBurstFailsTheRequestAndIsNotSentAgain() throws IOException {
    Operator user = listen("startup-simplex", Protocol.DMR);
    CompletableFuture<Outcome> call = say(user);
    run(0.2);
    Scenarios.of("refusals").stream()
        .filter(l -> !l.fromHost())
        .forEach(l -> toHost.add(l.bytes()));
    run(2);

    assertThat(call).isCompletedWithValue(Outcome.FAILED);
    assertThat(user.events(RadioEvent.Fault.class))
        .extracting(RadioEvent.Fault::cause)
        .containsExactly(
            "the MMDVM refused a frame: bad length or value",
            "the MMDVM refused a frame: queue full");
    List<?> bursts = written.stream().filter(Traffic.class::isInstance).toList();
    // A call has two headers.
    assertThat(bursts.subList(1, bursts.size())).hasSize(8).doesNotHaveDuplicates();
  }

  /** The recorded status is given the state and the carrier that have been ordered since. */
  @Override
  public void write(byte[] bytes) {
    for (MmdvmMessage message : Scenarios.parse(bytes, bytes.length)) {
      written.add(message);
      if (message instanceof Switch order) {
        state = order.type() == MmdvmType.SET_MODE ? order.value() : state;
        flags = order.type() == MmdvmType.DMR_START ? order.value() : flags;
      }
      Line answer = answers.get(message.toFrame().type());
      beforeEachAnswer.forEach(line -> toHost.add(line.bytes()));
      if (answer != null && answer.message() instanceof Status s) {
        Status now =
            new Status(
                s.version(), s.modes(), state, flags, s.dmr1Space(), s.dmr2Space(), s.nxdnSpace());
        toHost.add(now.toFrame().toBytes());
      } else if (answer != null) {
        toHost.add(answer.bytes());
      }
    }
  }

  @Override
  public int read(byte[] into, Duration timeout) {
    byte[] next = toHost.isEmpty() ? new byte[0] : toHost.remove();
    System.arraycopy(next, 0, into, 0, next.length);
    return next.length;
  }

  @Override
  public void close() {}

  @Override
  public long nanos() {
    return nanos;
  }

  @Override
  public void sleep(Duration time) {
    nanos += time.toNanos();
  }

  private void answerAsIn(String... scenarios) {
    for (String scenario : scenarios) {
      List<Line> lines = Scenarios.of(scenario);
      for (int i = 0; i < lines.size(); i += 2) {
        answers.put(lines.get(i).message().toFrame().type(), lines.get(i + 1));
      }
    }
  }

  private ChipSettings.Builder settings(Protocol protocol) {
    int id = protocol == Protocol.DMR ? CALLER : 7;
    return ChipSettings.builder(RadioSettings.of(protocol, id, 9))
        .chip("mmdvm")
        .link(this)
        .clock(this)
        .option("rx-hz", 433_450_000)
        .option("tx-hz", 433_450_000);
  }

  private Operator listen(String startup, Protocol protocol) throws IOException {
    answerAsIn(startup);
    radio = MmdvmRadio.open(settings(protocol).build());
    poll = radio::poll;
    return new Operator(radio);
  }

  private MmdvmRepeater repeater(Protocol protocol) throws IOException {
    return MmdvmRepeater.open(
        RepeaterSettings.of(protocol, 1),
        settings(protocol).option("rx-hz", 430_450_000).option("tx-hz", 439_450_000).build());
  }

  private static CompletableFuture<Outcome> say(Operator user) {
    return user.say(Destination.group(9), Collections.nCopies(18, VoiceFrame.TONE_1031_HZ));
  }

  /** The host had more modes on, and their hang times. */
  private void assertSetUpAsIn(String scenario) {
    List<MmdvmMessage> host = hostRows(scenario);
    assertThat(written)
        .containsAll(host.stream().filter(MmdvmMessage.Frequencies.class::isInstance).toList());
    MmdvmConfig theirs =
        (MmdvmConfig) host.stream().filter(MmdvmConfig.class::isInstance).findFirst().orElseThrow();
    Map<Setting, Integer> values = new HashMap<>(theirs.values());
    values.putAll(
        Map.of(Setting.MODES, 2, Setting.YSF_HANG, 0, Setting.P25_HANG, 0, Setting.NXDN_HANG, 0));
    assertThat(written).contains(new MmdvmConfig(theirs.version(), values));
  }

  /** Gives the driver the frames that the modem heard, at their pace. */
  private void play(List<Line> lines) {
    for (Line line : lines) {
      MmdvmMessage message = line.message();
      if (!line.fromHost() && (message instanceof Traffic || message instanceof MmdvmMessage.Raw)) {
        for (int i = 0; i < line.times(); i++) {
          toHost.add(line.bytes());
          run(message.toFrame().is(MmdvmType.NXDN_DATA) ? 0.08 : 0.06);
        }
      }
    }
  }

  private void run(double seconds) {
    for (int i = 0; i < Math.round(seconds / 0.002); i++) {
      sleep(Duration.ofMillis(2));
      poll.run();
    }
  }

  private static List<MmdvmMessage> hostRows(String scenario) {
    return Scenarios.of(scenario).stream().filter(Line::fromHost).map(Line::message).toList();
  }

  private static List<String> traffic(List<MmdvmMessage> messages) {
    return messages.stream()
        .filter(Traffic.class::isInstance)
        .map(Scenarios::hex)
        .distinct()
        .toList();
  }

  private static List<MmdvmMessage> starts(List<MmdvmMessage> messages) {
    return messages.stream()
        .filter(message -> message.toFrame().is(MmdvmType.DMR_START))
        .distinct()
        .toList();
  }
}
