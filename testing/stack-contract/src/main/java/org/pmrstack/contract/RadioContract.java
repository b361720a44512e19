package org.pmrstack.contract;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.abort;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.dial.Match;
import org.pmrstack.l3.event.Call.Ending;
import org.pmrstack.l3.event.CallInfo.Flag;
import org.pmrstack.l3.event.CallInfo.Service;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.radio.Capability;
import org.pmrstack.l3.radio.Content;
import org.pmrstack.l3.radio.Content.Bearer;
import org.pmrstack.l3.radio.Destination;
import org.pmrstack.l3.radio.Outcome;
import org.pmrstack.l3.radio.Radio;
import org.pmrstack.l3.radio.RadioEvent.Audio;
import org.pmrstack.l3.radio.RadioEvent.CallEnded;
import org.pmrstack.l3.radio.RadioEvent.IncomingCall;
import org.pmrstack.l3.radio.RadioEvent.TalkPermit;
import org.pmrstack.l3.radio.RadioSettings;
import org.pmrstack.l3.radio.SimulatedChannel;
import org.pmrstack.phy.analog.Ctcss;
import org.pmrstack.phy.analog.Dcs;
import org.pmrstack.phy.analog.SubAudio;

/**
 * What every {@link Radio} must do, for all that it says it can, and must refuse otherwise. The
 * radio under test shares a simulated channel with a software one.
 */
@SuppressWarnings("FutureReturnValueIgnored") // A request that is refused has no future.
public abstract class RadioContract {
  private static final int OWN = 1001;
  private static final int PEER = 1002;
  private static final int GROUP = 9;
  private static final int CODE = 5;
  private static final double PATIENCE_SECONDS = 20;
  private static final SubAudio TONE = new Ctcss(88.5);
  private static final SubAudio DCS = Dcs.parse("754");
  private static final List<VoiceFrame> WORDS = Operator.words(15);

  private final SimulatedChannel channel = new SimulatedChannel();
  private final List<Radio> radios = new ArrayList<>();

  protected abstract Protocol protocol();

  /** Opens the radio under test, with its antenna on this channel. */
  protected abstract Radio open(RadioSettings settings, SimulatedChannel air);

  /** Lets time pass. A radio that the channel's samples do not drive is driven from here. */
  protected boolean runUntil(SimulatedChannel air, BooleanSupplier condition, double maxSeconds) {
    return air.runUntil(condition, maxSeconds);
  }

  @AfterEach
  public void closeRadios() {
    radios.forEach(Radio::close);
  }

  @Test
  public void sendsAndHearsSpeech() {
    Operator own = subject(settings(OWN));
    Operator peer = peer(settings(PEER));

    assertThat(outcomeOf(own.say(common(own), WORDS))).isEqualTo(Outcome.SENT);
    await(() -> peer.has(CallEnded.class));
    assertThat(outcomeOf(peer.say(common(own), WORDS))).isEqualTo(Outcome.SENT);
    await(() -> own.has(CallEnded.class));

    for (Operator each : List.of(own, peer)) {
      assertThat(each.events(TalkPermit.class)).hasSize(1);
      assertThat(each.events(IncomingCall.class)).singleElement().matches(IncomingCall::matched);
      assertThat(each.speech()).isEqualTo(WORDS);
      assertThat(each.events(CallEnded.class))
          .extracting(CallEnded::ending)
          .containsExactly(Ending.RELEASED);
    }
  }

  @Test
  public void matchesByAddressAndMutesTheRest() {
    Operator own = subject(settings(OWN));
    Operator peer = peer(settings(PEER));
    if (lacks(own, Capability.ADDRESSING, () -> own.say(Destination.group(GROUP), WORDS))) {
      return;
    }
    hearWholeCall(own, peer, Destination.individual(OWN));
    hearWholeCall(own, peer, Destination.group(GROUP));
    hearWholeCall(own, peer, Destination.everyone());
    hearWholeCall(own, peer, Destination.individual(OWN + 20));

    assertThat(own.events(IncomingCall.class))
        .allMatch(call -> call.call().source().orElseThrow() == PEER)
        .extracting(IncomingCall::match)
        .containsExactly(Match.INDIVIDUAL, Match.GROUP, Match.ALL_CALL, Match.NONE);
    assertThat(own.speech()).hasSize(3 * WORDS.size());
  }

  @Test
  public void mutesAnotherCode() {
    Operator own = subject(settings(OWN));
    hearWholeCall(own, peer(settings(PEER).code(CODE + 1)), common(own));

    assertThat(own.events(IncomingCall.class)).singleElement().matches(c -> !c.codeMatches());
    assertThat(own.speech()).isEmpty();
  }

  @Test
  public void playsUnmatchedCallsOnRequest() {
    Operator own = subject(settings(OWN).muteUnmatched(false));
    hearWholeCall(own, peer(settings(PEER).code(CODE + 1)), common(own));

    assertThat(own.speech()).isEqualTo(WORDS);
  }

  @Test
  public void entersLateAndReportsLostSync() {
    Operator peer = peer(settings(PEER));
    CompletableFuture<Outcome> endless = peer.radio().startCall(common(peer));
    run(0.5);
    Operator own = subject(settings(OWN));
    assumeTrue(can(own, Capability.LATE_ENTRY), "it has no late entry");

    await(() -> own.has(IncomingCall.class));
    peer.radio().close();
    await(() -> own.has(CallEnded.class));

    assertThat(endless).isCompletedWithValue(Outcome.CANCELLED);
    assertThat(own.events(IncomingCall.class))
        .singleElement()
        .matches(call -> call.matched() && call.call().has(Flag.LATE_ENTRY));
    assertThat(own.events(CallEnded.class).get(0).ending()).isEqualTo(Ending.LOST);
  }

  @Test
  public void carriesEachFlag() {
    Operator own = subject(settings(OWN));
    Operator peer = peer(settings(PEER));
    for (Flag flag : List.of(Flag.EMERGENCY, Flag.BROADCAST, Flag.PRIORITY, Flag.OPEN_CHANNEL)) {
      Destination to = common(own).with(flag);
      if (own.radio().capabilities().containsAll(to.needs(Service.VOICE))) {
        hearWholeCall(peer, own, to);
        List<IncomingCall> calls = peer.events(IncomingCall.class);
        // Conventional NXDN has no broadcast call type, and sends a group call.
        boolean unmarked =
            flag == Flag.BROADCAST && settings(OWN).build().protocol().id().startsWith("nxdn");
        assertThat(calls.get(calls.size() - 1).call().flags())
            .isEqualTo(unmarked ? Set.of() : Set.of(flag));
      } else {
        assertUnsupported(() -> own.say(to, WORDS));
      }
    }
  }

  @Test
  public void asksBeforeAConfirmedCall() {
    Operator own = subject(settings(OWN));
    Destination to = Destination.individual(PEER).confirmed();
    if (lacks(own, Capability.CONFIRMED_CALL, () -> own.say(to, WORDS))) {
      return;
    }
    assertThat(outcomeOf(own.say(to, WORDS))).isEqualTo(Outcome.UNCONFIRMED);
    Operator unwilling = peer(settings(PEER).acceptsCalls(false));
    assertThat(outcomeOf(own.say(to, WORDS))).isEqualTo(Outcome.REFUSED);
    unwilling.radio().close();
    Operator peer = peer(settings(PEER));
    assertThat(outcomeOf(own.say(to, WORDS))).isEqualTo(Outcome.CONFIRMED);
    assertThat(outcomeOf(peer.say(Destination.individual(OWN).confirmed(), WORDS)))
        .isEqualTo(Outcome.CONFIRMED);

    assertThat(unwilling.has(IncomingCall.class)).isFalse();
    assertThat(peer.speech()).isEqualTo(WORDS);
    assertThat(own.speech()).isEqualTo(WORDS);
  }

  @Test
  public void exchangesTexts() {
    exchange(new Content.Text("Grüße, 世界 📻"));
  }

  @Test
  public void exchangesStatus() {
    exchange(new Content.Status(17));
  }

  @Test
  public void pollsAndIsPolledForStatus() {
    Operator own = subject(settings(OWN));
    if (lacks(own, Capability.STATUS_POLL, () -> own.radio().pollStatus(PEER))) {
      return;
    }
    Operator peer = peer(settings(PEER));
    assertThat(outcomeOf(own.radio().pollStatus(PEER))).isEqualTo(Outcome.REFUSED);
    assertThatIllegalArgumentException().isThrownBy(() -> own.radio().setStatus(256));
    own.radio().setStatus(3);
    peer.radio().setStatus(17);

    assertThat(outcomeOf(own.radio().pollStatus(PEER))).isEqualTo(Outcome.CONFIRMED);
    assertThat(own.inbox()).containsExactly(new Content.Status(17));
    assertThat(outcomeOf(peer.radio().pollStatus(OWN))).isEqualTo(Outcome.CONFIRMED);
    assertThat(peer.inbox()).containsExactly(new Content.Status(3));
  }

  @Test
  public void exchangesPackets() {
    exchange(new Content.Data(Bearer.PACKET, "\0\1 more than a single block".getBytes(UTF_8)));
  }

  @Test
  public void exchangesShortData() {
    exchange(new Content.Data(Bearer.SHORT, new byte[] {0, 1, -2, 3, 0}));
  }

  @Test
  public void holdsBackWhenPolite() {
    Operator peer = peer(settings(PEER));
    Operator probe = subject(settings(OWN));
    probe.radio().close();
    RadioSettings.Builder polite = settings(OWN).access(RadioSettings.Access.POLITE_TO_OWN_CODE);
    if (lacks(probe, Capability.POLITE_ACCESS, () -> subject(polite))) {
      return;
    }
    Operator own = subject(polite);
    CompletableFuture<Outcome> first = peer.radio().startCall(common(own));
    await(() -> own.has(IncomingCall.class));

    // A party to the call under way need not hold back, so this is another call.
    Destination other =
        can(own, Capability.ADDRESSING) ? Destination.group(GROUP + 1) : common(own);
    assertThat(outcomeOf(own.say(other, WORDS))).isEqualTo(Outcome.CHANNEL_BUSY);
    peer.radio().stopCall();
    assertThat(outcomeOf(first)).isEqualTo(Outcome.SENT);
    assertThat(outcomeOf(own.say(common(own), WORDS))).isEqualTo(Outcome.SENT);
  }

  @Test
  public void placesAndMatchesAnalogueCalls() {
    Operator own = subjectIfItCan(RadioSettings.builder(Protocol.ANALOG, OWN).subAudio(TONE));
    Operator peer = peer(RadioSettings.builder(Protocol.ANALOG, PEER).subAudio(TONE));
    Operator stranger = peer(RadioSettings.builder(Protocol.ANALOG, PEER).subAudio(DCS));

    hearAnalogueCall(peer, own);
    hearAnalogueCall(own, peer);
    hearAnalogueCall(own, stranger);

    assertThat(peer.events(IncomingCall.class).get(0).matched()).isTrue();
    assertThat(peer.events(CallEnded.class).get(0).ending()).isEqualTo(Ending.RELEASED);
    assertThat(own.events(TalkPermit.class)).hasSize(1);
    assertThat(own.events(IncomingCall.class))
        .extracting(IncomingCall::matched)
        .containsExactly(true, false);
    assertThat(own.events(CallEnded.class).get(0).ending()).isEqualTo(Ending.RELEASED);
    assertThat(own.has(Audio.class)).isEqualTo(can(own, Capability.AUDIO));
    lacks(own, Capability.AUDIO, () -> own.radio().talk(new float[1], 0, 1));
  }

  @Test
  public void tellsAnalogueFromDigitalInMixedMode() {
    Operator own = subjectIfItCan(settings(OWN).mixed(true).subAudio(DCS));
    Operator peer = peer(settings(PEER).mixed(true).subAudio(DCS));

    for (List<Operator> pair : List.of(List.of(own, peer), List.of(peer, own))) {
      hearAnalogueCall(pair.get(0), pair.get(1));
      hearWholeCall(pair.get(0), pair.get(1), common(own));
      run(0.3);
    }
    hearAnalogueCall(own, peer);

    assertThat(own.events(IncomingCall.class))
        .allMatch(IncomingCall::matched)
        .extracting(call -> call.channel().protocol())
        .containsExactly(Protocol.ANALOG, protocol(), Protocol.ANALOG);
    assertThat(peer.events(IncomingCall.class))
        .allMatch(IncomingCall::matched)
        .extracting(call -> call.channel().protocol())
        .containsExactly(Protocol.ANALOG, protocol());
    assertThat(own.speech()).isEqualTo(WORDS);
    assertThat(peer.speech()).isEqualTo(WORDS);
  }

  @Test
  public void refusesMisuseAndCancelsOnClose() {
    Operator own = subject(settings(OWN));
    Radio radio = own.radio();
    if (can(own, Capability.ADDRESSING)) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> own.say(Destination.individual(1 << 24), WORDS));
    }
    radio.stopCall();
    CompletableFuture<Outcome> call = radio.startCall(common(own));
    assertThatIllegalStateException().isThrownBy(() -> own.say(common(own), WORDS));
    await(() -> own.has(TalkPermit.class));

    radio.close();
    assertThat(outcomeOf(call)).isEqualTo(Outcome.CANCELLED);
    assertThatIllegalStateException().isThrownBy(() -> own.say(common(own), WORDS));
  }

  /** Both ways, and then both ways with confirmation. */
  private void exchange(Content content) {
    Operator own = subject(settings(OWN));
    Operator peer = peer(settings(PEER));
    Destination toPeer = Destination.individual(PEER);
    Destination toOwn = Destination.individual(OWN);
    if (lacks(own, content.capability(), () -> outcomeOf(own.radio().send(toPeer, content)))) {
      return;
    }
    assertThat(outcomeOf(own.radio().send(toPeer, content))).isEqualTo(Outcome.SENT);
    assertThat(outcomeOf(peer.radio().send(toOwn, content))).isEqualTo(Outcome.SENT);
    List<Content> expected = List.of(content);
    if (can(own, Capability.CONFIRMED_DATA)) {
      assertThat(outcomeOf(own.radio().send(toPeer.confirmed(), content)))
          .isEqualTo(Outcome.CONFIRMED);
      assertThat(outcomeOf(peer.radio().send(toOwn.confirmed(), content)))
          .isEqualTo(Outcome.CONFIRMED);
      expected = List.of(content, content);
    }
    run(0.2);
    assertThat(peer.inbox()).isEqualTo(expected);
    assertThat(own.inbox()).isEqualTo(expected);
  }

  private void hearWholeCall(Operator listener, Operator caller, Destination to) {
    int before = listener.events(CallEnded.class).size();
    assertThat(outcomeOf(caller.say(to, WORDS))).isEqualTo(Outcome.SENT);
    await(() -> listener.events(CallEnded.class).size() > before);
  }

  private void hearAnalogueCall(Operator listener, Operator caller) {
    int before = listener.events(CallEnded.class).size();
    CompletableFuture<Outcome> call = caller.radio().startAnalogCall();
    run(0.6);
    caller.radio().stopCall();
    assertThat(outcomeOf(call)).isEqualTo(Outcome.SENT);
    await(() -> listener.events(CallEnded.class).size() > before);
  }

  /** A radio that lacks a mode must refuse its settings, and then there is no more to test. */
  private Operator subjectIfItCan(RadioSettings.Builder settings) {
    try {
      return subject(settings);
    } catch (UnsupportedOperationException e) {
      return abort(String.valueOf(e.getMessage()));
    }
  }

  private RadioSettings.Builder settings(int id) {
    return RadioSettings.builder(protocol(), id).groups(GROUP).code(CODE);
  }

  private Operator subject(RadioSettings.Builder settings) {
    return operate(open(settings.build(), channel));
  }

  private Operator peer(RadioSettings.Builder settings) {
    return operate(channel.addRadio(settings.build()));
  }

  private Operator operate(Radio radio) {
    radios.add(radio);
    return new Operator(radio);
  }

  private Outcome outcomeOf(CompletableFuture<Outcome> request) {
    await(request::isDone);
    return request.join();
  }

  private void await(BooleanSupplier condition) {
    assertThat(runUntil(channel, condition, PATIENCE_SECONDS)).as("it happens in time").isTrue();
  }

  private void run(double seconds) {
    runUntil(channel, () -> false, seconds);
  }

  /** A destination that both radios match. */
  private static Destination common(Operator user) {
    return can(user, Capability.ADDRESSING) ? Destination.group(GROUP) : Destination.everyone();
  }

  private static boolean can(Operator user, Capability capability) {
    return user.radio().capabilities().contains(capability);
  }

  /** Whether the capability is missing, in which case the request must be refused. */
  private static boolean lacks(Operator user, Capability capability, Runnable request) {
    if (!can(user, capability)) {
      assertUnsupported(request);
    }
    return !can(user, capability);
  }

  private static void assertUnsupported(Runnable request) {
    assertThatThrownBy(request::run).isInstanceOf(UnsupportedOperationException.class);
  }
}
