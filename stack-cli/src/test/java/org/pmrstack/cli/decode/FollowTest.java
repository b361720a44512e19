package org.pmrstack.cli.decode;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.pmrstack.cli.Run;
import org.pmrstack.cli.decode.MadeUpSite.Kind;
import org.pmrstack.cli.decode.MadeUpSite.Planned;
import org.pmrstack.io.ReadOptions;
import org.pmrstack.io.decode.InputDecoder;
import org.pmrstack.io.live.LiveReader;
import org.pmrstack.io.live.Tuning;
import org.pmrstack.l2.dmr.csbk.Tier3;
import org.pmrstack.l3.Receiver;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.event.LiveEvent;
import org.pmrstack.l3.event.Message;
import org.pmrstack.l3.event.TaggedEvent;
import org.pmrstack.l3.follow.TrunkFollower;
import org.pmrstack.phy.SampleSink;

class FollowTest {
  private static final long CONTROL_HZ = MadeUpSite.CONTROL_HZ;
  private static final double MAX_MISSED_SECONDS = 0.4;

  private final List<Logged> logged = new ArrayList<>();
  private final List<Double> controlSeconds = new ArrayList<>();

  private interface Action {
    void run() throws IOException;
  }

  private record Logged(int source, int target, double start, double end, double rfHz) {}

  @Tag("long")
  @ParameterizedTest
  @EnumSource
  @Timeout(300)
  void logsTheCallsOfEachKindOfSiteThroughRtlTcp(Kind kind) throws Exception {
    MadeUpSite site = MadeUpSite.busy(kind, 20);
    SiteTuner tuner = new SiteTuner(site, 0.05);
    try (RtlTcpStandIn server = new RtlTcpStandIn(tuner)) {
      CompletableFuture<Void> greeted = CompletableFuture.runAsync(() -> unchecked(server::greet));
      Tuning anywhere = new Tuning(OptionalDouble.empty(), OptionalDouble.empty(), 0);
      try (LiveReader in = LiveReader.rtlTcpBand(server.address(), anywhere, ReadOptions.DEFAULT)) {
        greeted.get();
        // The next block is sent when the last has been decoded, so the machine's speed is no
        // matter.
        long[] values = {0};
        SampleSink pace =
            (iq, offset, count) -> {
              values[0] += count;
              if (count > 0 && values[0] % SiteTuner.BLOCK_VALUES == 0) {
                unchecked(tuner.hasMore() ? server::sendBlock : in::close);
              }
            };
        InputDecoder decoder = new InputDecoder(in).alsoFeeding(pace);
        MadeUpSite.CHANNELS.forEach(decoder::mapChannel);
        server.sendBlock();
        decoder.runTuned(
            TrunkFollower.ofSite(CONTROL_HZ),
            Receiver.builder(),
            in.tuner().orElseThrow(),
            CONTROL_HZ,
            entry -> note(entry.event(), entry.rfHz().orElseThrow()));
      }
    }
    assertLogged(site, site.calls);
  }

  @Test
  void hearsTheControlChannelThroughACallInTheBand() {
    MadeUpSite site = new MadeUpSite(Kind.TIER_3);
    site.add(0.5, 101, 2, 1, true);

    assertThat(follow(site, 0.05, TrunkFollower.ofSite(CONTROL_HZ))).hasSize(1);
    assertLogged(site, site.calls);
    assertThat(longestAbsence()).isLessThan(0.1);
  }

  @Test
  void comesBackWithinTwoSecondsIfNothingIsThere() {
    MadeUpSite site = new MadeUpSite(Kind.TIER_3);
    site.add(0.5, 101, 3, 1, false);
    site.add(2.6, 102, 4, 2, true);
    follow(site, 0.05, TrunkFollower.ofSite(CONTROL_HZ));

    assertLogged(site, site.calls.subList(1, 2));
    assertThat(longestAbsence()).isBetween(1.5, 2.0);
  }

  @Test
  void doesNotSitOutAHangTimeWhoseGrantIsRepeated() {
    MadeUpSite site = new MadeUpSite(Kind.CAPACITY_PLUS);
    site.hangFrames = 50;
    site.add(0.5, 101, 3, 1, true);
    site.add(2.6, 102, 4, 1, true);
    follow(site, 0.05, TrunkFollower.ofSite(CONTROL_HZ));

    assertLogged(site, site.calls);
  }

  @Test
  void leavesACallOnlyForAnEmergency() {
    MadeUpSite site = new MadeUpSite(Kind.TIER_3);
    site.add(0.3, 101, 2, 1, true);
    site.add(0.5, 102, 3, 1, true);
    site.add(1.0, MadeUpSite.EMERGENCY_GROUP, 4, 1, true);
    follow(site, 0.05, TrunkFollower.ofSite(CONTROL_HZ));

    assertThat(logged).map(Logged::target).containsExactly(101, MadeUpSite.EMERGENCY_GROUP);
    assertThat(logged.get(0).end).isBetween(1.0, 1.2);
  }

  @Tag("long")
  @Test
  void huntsForARestChannelThatMovedUnheard() {
    MadeUpSite site = new MadeUpSite(Kind.CAPACITY_PLUS);
    site.add(1, 101, 1, 1, true);
    site.add(45, 102, 4, 1, true);
    TrunkFollower.Builder settings = TrunkFollower.ofSite(CONTROL_HZ);
    MadeUpSite.CHANNELS.forEach(settings::mapChannel);
    run(new SiteTuner(site, 0.05).deafBetween(0.8, 3), settings, this::note);

    assertLogged(site, site.calls.subList(1, 2));
  }

  @Test
  void goesOnlyToWantedCalls() {
    MadeUpSite site = new MadeUpSite(Kind.CONNECT_PLUS);
    site.add(0.5, 101, 3, 1, true);
    site.add(0.9, 102, 4, 1, true);
    follow(
        site,
        0.05,
        TrunkFollower.ofSite(CONTROL_HZ).wanted(call -> call.target().orElse(0) == 102));

    assertLogged(site, site.calls.subList(1, 2));
  }

  @Test
  void takesNothingFromTheOldBandForTheNewWhenTheTunerIsVerySlow() {
    MadeUpSite site = new MadeUpSite(Kind.TIER_3);
    site.add(1, 101, 4, 1, true);
    List<Double> controlHz = new ArrayList<>();
    follow(
        site,
        0.5,
        TrunkFollower.ofSite(CONTROL_HZ),
        (event, hz) -> {
          if (event instanceof TaggedEvent e
              && e.event() instanceof Message m
              && m.pdu() instanceof Tier3) {
            controlHz.add(hz);
          }
          note(event, hz);
        });

    assertThat(controlHz).containsOnly((double) CONTROL_HZ);
    assertThat(logged).map(Logged::rfHz).containsExactly((double) site.calls.get(0).frequencyHz());
  }

  @Test
  void namesAChannelThatIsNotInTheMapOnce() {
    MadeUpSite site = new MadeUpSite(Kind.TYPE_C);
    site.add(0.4, 101, 3, 1, true);
    List<Integer> unmapped = new ArrayList<>();
    SiteTuner tuner = new SiteTuner(site, 0.05);
    run(tuner, TrunkFollower.ofSite(CONTROL_HZ).unmappedChannels(unmapped::add), this::note);

    assertThat(unmapped).containsExactly(3);
    assertThat(tuner.commands).hasSize(1);
  }

  @Test
  void scansAListAndStaysForACall() {
    MadeUpSite site = new MadeUpSite(Kind.TIER_3);
    site.add(0.9, 101, 4, 1, true);
    List<Long> list = Stream.of(3, 2, 4).map(MadeUpSite.CHANNELS::get).toList();

    assertThat(follow(site, 0.05, TrunkFollower.ofFrequencies(list))).hasSize(3);
    assertLogged(site, site.calls);
  }

  @Tag("long")
  @Test
  @Timeout(120)
  void theCommandFollowsAnAddressInRealTime() throws Exception {
    MadeUpSite site = new MadeUpSite(Kind.TIER_3);
    for (int i = 0; i < 6; i++) {
      site.add(3 + 2 * i, 101 + i % 2, 3, 1, true);
    }
    SiteTuner tuner = new SiteTuner(site, 0.05);
    try (RtlTcpStandIn server = new RtlTcpStandIn(tuner)) {
      String flags = " --follow --frequency 451M --channel 3=451.4125M --address 102 --json";
      Process pmr =
          Run.process(
                  List.of(),
                  ("decode rtl_tcp://127.0.0.1:" + server.address().getPort() + flags).split(" "))
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start();
      try {
        server.greet();
        Thread pace = new Thread(() -> unchecked(server::sendInRealTime));
        pace.setDaemon(true);
        pace.start();
        CompletableFuture.delayedExecutor(30, TimeUnit.SECONDS).execute(pmr::destroy);
        assertThat(pmr.inputReader().lines().filter(line -> line.contains("\"call\"")).findFirst())
            .hasValueSatisfying(
                call -> assertThat(call).contains("\"target\":102", "\"rf_hz\":451412500"));
      } finally {
        pmr.destroyForcibly();
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "site.cu8 --follow --frequency 451M | give rtl_tcp",
        "rtl_tcp://127.0.0.1:0 --follow | --frequency",
        "rtl_tcp://127.0.0.1:0 --follow --frequency 451M --wideband | give one",
        "rtl_tcp://127.0.0.1:0 --scan 446.1 | 1 MHz",
        "rtl_tcp://127.0.0.1:0 --scan 446.1M --frequency 451M | leave --frequency out"
      })
  void refusesWhatCannotBeFollowedBeforeItConnects(String arguments, String cause) {
    Run run = Run.of(("decode " + arguments).split(" "));
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains(cause).hasLineCount(1);
  }

  private List<SiteTuner.Command> follow(
      MadeUpSite site, double delaySeconds, TrunkFollower.Builder settings) {
    return follow(site, delaySeconds, settings, this::note);
  }

  private static List<SiteTuner.Command> follow(
      MadeUpSite site,
      double delaySeconds,
      TrunkFollower.Builder settings,
      ObjDoubleConsumer<LiveEvent> events) {
    SiteTuner tuner = new SiteTuner(site, delaySeconds);
    MadeUpSite.CHANNELS.forEach(settings::mapChannel);
    run(tuner, settings, events);
    return tuner.commands;
  }

  private static void run(
      SiteTuner tuner, TrunkFollower.Builder settings, ObjDoubleConsumer<LiveEvent> events) {
    TrunkFollower follower =
        settings
            .sampleRateHz(SiteTuner.RATE_HZ)
            .build(
                hz -> {
                  tuner.tune(hz);
                  return 0;
                },
                events);
    while (tuner.hasMore()) {
      follower.push(tuner.next(), 0, SiteTuner.BLOCK_VALUES);
    }
    follower.flush();
  }

  private void note(LiveEvent event, double hz) {
    if (event instanceof TaggedEvent tagged && tagged.event() instanceof Call call) {
      CallInfo info = call.info();
      logged.add(
          new Logged(
              info.source().orElse(0),
              info.target().orElse(0),
              call.time().seconds(),
              call.end().seconds(),
              hz));
    } else if (event instanceof TaggedEvent tagged
        && tagged.event() instanceof Frame
        && hz == CONTROL_HZ) {
      controlSeconds.add(event.time().seconds());
    }
  }

  private double longestAbsence() {
    return IntStream.range(1, controlSeconds.size())
        .mapToDouble(i -> controlSeconds.get(i) - controlSeconds.get(i - 1))
        .max()
        .orElseThrow();
  }

  private void assertLogged(MadeUpSite site, List<Planned> calls) {
    assertThat(logged).map(Logged::source).isEqualTo(calls.stream().map(Planned::source).toList());
    for (int i = 0; i < calls.size(); i++) {
      Planned sent = calls.get(i);
      Logged heard = logged.get(i);
      double late = heard.start - sent.first() * site.frameSeconds();
      double early = sent.end() * site.frameSeconds() - heard.end;
      assertThat(heard.target).isEqualTo(sent.target());
      assertThat(heard.rfHz).isEqualTo((double) sent.frequencyHz());
      assertThat(Math.abs(late) + Math.abs(early))
          .as("missed of %s", sent)
          .isLessThan(MAX_MISSED_SECONDS);
    }
  }

  private static void unchecked(Action action) {
    try {
      action.run();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
