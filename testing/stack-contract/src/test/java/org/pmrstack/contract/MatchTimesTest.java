package org.pmrstack.contract;

import static java.util.Locale.ROOT;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pmrstack.l3.event.CallInfo.Flag;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.radio.RadioEvent.IncomingCall;
import org.pmrstack.l3.radio.SimulatedChannel;

/** How soon a call is matched, against the times in the CT3258's sections 2.9.1.4 and 2.10.1.3. */
class MatchTimesTest extends OnAir {
  @ParameterizedTest
  @CsvSource({"DMR, 0, 0.040", "DPMR, 0.015, 0.090"})
  void fromTheHeader(Protocol protocol, double preambleSeconds, double limitSeconds) {
    assertThat(worstFromHeader(protocol, preambleSeconds, 3)).isLessThanOrEqualTo(limitSeconds);
  }

  @Tag("long")
  @ParameterizedTest
  @CsvSource({"DMR, 0, 0.040", "DPMR, 0.015, 0.090"})
  void fromTheHeaderOfManyCalls(Protocol protocol, double preambleSeconds, double limitSeconds) {
    assertThat(worstFromHeader(protocol, preambleSeconds, 200)).isLessThanOrEqualTo(limitSeconds);
  }

  /** A dPMR header is reported from its sync word on, so its preamble is added. */
  private double worstFromHeader(Protocol protocol, double preambleSeconds, int calls) {
    String header = protocol == Protocol.DMR ? "voice_lc_header" : "header";
    double worst = 0;
    for (int phase = 0; phase < calls; phase++) {
      channel = new SimulatedChannel(phase);
      heard.clear();
      monitor(protocol);
      Operator bob = join(settings(protocol, BOB));
      channel.setSnrDb(Double.POSITIVE_INFINITY);
      channel.run(phase * SimulatedChannel.LATENCY_SECONDS);
      Operator alice = join(settings(protocol, ALICE));
      channel.run(0.2);
      channel.setSnrDb(30);
      alice.say(TO_BOB, WORDS);
      await(() -> bob.has(IncomingCall.class));
      await(() -> !frames(header).isEmpty());

      double headerStart = frames(header).get(0).time().seconds() - preambleSeconds;
      worst = Math.max(worst, bob.events(IncomingCall.class).get(0).seconds() - headerStart);
    }
    System.out.printf(ROOT, "%s, %d headers: %.0f ms%n", protocol, calls, 1000 * worst);
    return worst;
  }

  @ParameterizedTest
  @CsvSource({"DMR, 0.36, 0.66", "DPMR, 0.32, 0.56"})
  void lateEntry(Protocol protocol, double superframeSeconds, double limitSeconds) {
    assertThat(worstLateEntry(protocol, superframeSeconds, 0.13)).isLessThanOrEqualTo(limitSeconds);
  }

  @Tag("long")
  @ParameterizedTest
  @CsvSource({"DMR, 0.36, 0.66", "DPMR, 0.32, 0.56"})
  void lateEntryAtEveryPoint(Protocol protocol, double superframeSeconds, double limitSeconds) {
    assertThat(worstLateEntry(protocol, superframeSeconds, SimulatedChannel.LATENCY_SECONDS))
        .isLessThanOrEqualTo(limitSeconds);
  }

  /** Each listener's signal comes at another point of the second superframe. */
  private double worstLateEntry(Protocol protocol, double superframeSeconds, double stepSeconds) {
    double worst = 0;
    for (double offset = 0; offset < superframeSeconds; offset += stepSeconds) {
      double entry = 0.44 + offset;
      channel = new SimulatedChannel();
      Operator bob = join(settings(protocol, BOB), during(0, entry));
      join(settings(protocol, ALICE)).radio().startCall(TO_BOB);
      await(() -> bob.has(IncomingCall.class));

      IncomingCall call = bob.events(IncomingCall.class).get(0);
      assertThat(call.matched() && call.call().has(Flag.LATE_ENTRY)).isTrue();
      worst = Math.max(worst, call.seconds() - entry);
    }
    System.out.printf(ROOT, "%s, entry each %s s: %.0f ms%n", protocol, stepSeconds, 1000 * worst);
    return worst;
  }
}
