package org.pmrstack.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.pmrstack.l3.radio.RadioSettings.Mode.REPEATER;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.nio.file.Files;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pmrstack.l2.dmr.Centre;
import org.pmrstack.l2.dmr.DataBurst;
import org.pmrstack.l2.dmr.OutboundBurst;
import org.pmrstack.l2.dmr.ReverseChannel;
import org.pmrstack.l2.dmr.Superframe;
import org.pmrstack.l2.dmr.Sync;
import org.pmrstack.l2.dmr.VoiceBurst;
import org.pmrstack.l2.dmr.lc.LinkControl;
import org.pmrstack.l2.dmr.lc.ServiceOptions;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.Receiver;
import org.pmrstack.l3.event.CallInfo.Flag;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.event.Message;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.radio.Destination;
import org.pmrstack.l3.radio.RadioEvent;
import org.pmrstack.l3.radio.Repeater;
import org.pmrstack.l3.radio.RepeaterSettings;
import org.pmrstack.l3.radio.ReverseCommand;
import org.pmrstack.phy.SampleKind;
import org.pmrstack.testkit.Project;

/** What ETSI TS 102 361 (P1 and P2 are its parts) and real repeaters ask of ours. */
class DmrRepeaterTest extends OnAir {
  private Operator radio(int id, int slot) {
    return join(settings(Protocol.DMR, id).mode(REPEATER).slot(slot));
  }

  /** A real repeater, and MMDVM's firmware. */
  @ParameterizedTest
  @CsvSource({"dmr-repeater-voice.s16, 48000", "mmdvm-dmr-duplex.s16, 24000"})
  void theBusyBitFollowsTheRuleOfARecording(String name, int rateHz) throws IOException {
    ShortBuffer file =
        ByteBuffer.wrap(Files.readAllBytes(Project.shared("captures/" + name)))
            .order(ByteOrder.LITTLE_ENDIAN)
            .asShortBuffer();
    float[] audio = new float[Math.min(file.remaining(), 8 * rateHz)];
    for (int i = 0; i < audio.length; i++) {
      audio[i] = file.get();
    }
    Receiver.builder()
        .sampleRateHz(rateHz)
        .input(SampleKind.AUDIO)
        .protocols(Set.of(Protocol.DMR))
        .build(heard::add)
        .push(audio, 0, audio.length);
    Set<String> rule = busyBitsDuringSpeech();
    heard.clear();

    channel.addRepeater(Protocol.DMR, 1, 0);
    monitor(Protocol.DMR);
    outcomeOf(radio(ALICE, 1).say(TO_GROUP, WORDS));
    outcomeOf(radio(BOB, 2).say(TO_GROUP, WORDS));

    assertThat(rule)
        .containsExactlyInAnyOrder("free before the speech", "busy before the idle burst");
    assertThat(busyBitsDuringSpeech()).isEqualTo(rule);
  }

  /** P2 5.3.2.3.2 and 5.3.3. */
  @Test
  void aOneWayCallHasNoHangTime() {
    channel.addRepeater(Protocol.DMR, 1);
    monitor(Protocol.DMR);
    Operator alice = radio(ALICE, 1);
    outcomeOf(alice.say(TO_GROUP.with(Flag.BROADCAST), WORDS));
    outcomeOf(alice.say(Destination.everyone(), WORDS));
    assertThat(frames("terminator_with_lc")).hasSize(2);
  }

  /** P1 8.2.2.4. */
  @Test
  void keepsTheSlotForTheResponseToAPacket() {
    channel.addRepeater(Protocol.DMR, 1);
    monitor(Protocol.DMR);
    radio(ALICE, 1).radio().sendText(TO_BOB.confirmed(), "anyone?");
    await(() -> !frames("terminator_with_lc").isEmpty());
    channel.run(0.4);

    assertThat(frames("terminator_with_lc"))
        .hasSize(3)
        .allSatisfy(
            frame -> {
              assertThat(
                      LinkControl.decode(frame.payload().orElseThrow().slice(0, LinkControl.BITS)))
                  .isEqualTo(
                      new LinkControl.DataTerminator(BOB, ALICE, false, true, true, false, 0));
              assertThat(bursts().get(frames().indexOf(frame) + 1).cach().busy()).isTrue();
            });
    assertThat(bursts().subList(bursts().size() - 4, bursts().size()))
        .noneMatch(burst -> burst.cach().busy());
  }

  /** P1 5.1.5.1, with each place that a call on the other slot can have against that period. */
  @ParameterizedTest
  @Tag("long")
  @ValueSource(ints = {0, 1, 2, 3, 4, 5})
  void commandsHaveAFixedPlaceEvery360Milliseconds(int laterFrames) {
    Repeater repeater = channel.addRepeater(RepeaterSettings.of(Protocol.DMR, 1));
    monitor(Protocol.DMR);
    Operator alice = radio(ALICE, 1);
    Operator bob = radio(BOB, 1);
    Operator dave = radio(1004, 2);

    alice.radio().startCall(TO_GROUP);
    await(() -> bob.has(RadioEvent.Speech.class));
    channel.run(0.06 * laterFrames);
    LinkControl call = new LinkControl.GroupVoiceUser(ServiceOptions.NONE, GROUP, CAROL);
    List<Centre> centres = Superframe.centres(Sync.MS_VOICE, 1, call.toBits());
    List<VoiceFrame> speech = Operator.words(72);
    repeater.send(2, new DataBurst(Sync.MS_DATA, 1, call.toHeader()));
    for (int i = 0; i < 24; i++) {
      repeater.send(2, new VoiceBurst(centres.get(i % 6), speech.subList(3 * i, 3 * i + 3)));
    }
    for (int i = 0; i < 2; i++) {
      bob.radio().command(ReverseCommand.POWER_UP);
      channel.run(0.84);
    }

    channel.run(0.3);

    assertThat(dave.speech()).isEqualTo(speech);
    List<Double> times =
        heard.stream()
            .filter(event -> event instanceof Message m && m.pdu() instanceof ReverseChannel)
            .map(event -> event.time().seconds())
            .toList();
    assertThat(alice.events(RadioEvent.Commanded.class)).hasSize(2);
    assertThat(Math.IEEEremainder(times.get(1) - times.get(0), 0.36)).isCloseTo(0, within(0.001));
  }

  private List<OutboundBurst> bursts() {
    return frames().stream().map(frame -> (OutboundBurst) frame.typed().orElseThrow()).toList();
  }

  /** The AT bits wherever a voice burst, an idle burst and a voice burst follow each other. */
  private Set<String> busyBitsDuringSpeech() {
    List<Frame> all = frames();
    Set<String> seen = new HashSet<>();
    for (int i = 2; i < all.size(); i++) {
      if (!all.get(i - 2).voice().isEmpty()
          && all.get(i - 1).kind().equals("idle")
          && !all.get(i).voice().isEmpty()) {
        seen.add(busyBit(all.get(i - 1)) + " before the idle burst");
        seen.add(busyBit(all.get(i)) + " before the speech");
      }
    }
    return seen;
  }

  private static String busyBit(Frame frame) {
    return ((OutboundBurst) frame.typed().orElseThrow()).cach().busy() ? "busy" : "free";
  }
}
