package org.pmrstack.contract;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.pmrstack.l2.dmr.DataType;
import org.pmrstack.l2.dmr.Payload;
import org.pmrstack.l2.dmr.data.DataHeader;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.radio.Content;
import org.pmrstack.l3.radio.Content.Bearer;
import org.pmrstack.l3.radio.Destination;
import org.pmrstack.l3.radio.Outcome;
import org.pmrstack.l3.radio.Radio;
import org.pmrstack.l3.radio.RadioEvent;
import org.pmrstack.l3.radio.RadioSettings;
import org.pmrstack.l3.radio.RadioSettings.DataRate;
import org.pmrstack.l3.radio.core.CallControl;

/** DMR's selective retry, at frame level. */
class ConfirmedDataTest {
  private static final Destination TO_BOB = OnAir.TO_BOB.confirmed();
  private static final Content SHORT_MESSAGE = new Content.Data(Bearer.PACKET, OnAir.octets(40));

  @ParameterizedTest
  @EnumSource
  void survivesOneLostBurstInFive(DataRate rate) {
    assertThat(confirmedOf(4, rate, 0.2)).isGreaterThanOrEqualTo(3);
  }

  @Tag("long")
  @ParameterizedTest
  @EnumSource
  void survivesOneLostBurstInFiveForMostOfAThousandSeeds(DataRate rate) {
    int confirmed = confirmedOf(1000, rate, 0.2);
    System.out.println(rate + " rate: " + confirmed + " of 1000 confirmed");
    assertThat(confirmed).isGreaterThanOrEqualTo(850);
  }

  @Test
  void tellsTheSenderWhenTheLossIsTooHeavy() {
    assertThat(confirmedOf(4, DataRate.FULL, 0.6)).isZero();
  }

  @Test
  void triesEightTimesAndDeliversOnceIfNoAnswerGetsBack() {
    List<DataHeader.First> headers = new ArrayList<>();
    BurstChannel channel =
        new BurstChannel(
            payload -> {
              headerOf(payload).ifPresent(headers::add);
              return headerOf(payload).orElse(null) instanceof DataHeader.Response;
            });
    Radio alice = channel.join(RadioSettings.of(Protocol.DMR, OnAir.ALICE));
    Operator bob = new Operator(channel.join(RadioSettings.of(Protocol.DMR, OnAir.BOB)));

    assertThat(channel.outcomeOf(alice.send(TO_BOB, SHORT_MESSAGE))).isEqualTo(Outcome.UNCONFIRMED);
    assertThat(headers).filteredOn(DataHeader.Confirmed.class::isInstance).hasSize(8);
    assertThat(bob.inbox()).containsExactly(SHORT_MESSAGE);
  }

  @Test
  void sendsOnlyTheMissingBlocksAgainAndTheSameMessageAnew() {
    List<Payload> sent = new ArrayList<>();
    // After two preambles and the header: the second block and the last one, and the terminator
    // after it.
    BurstChannel channel =
        new BurstChannel(payload -> sent.add(payload) && Set.of(5, 8, 9).contains(sent.size()));
    Radio alice = channel.join(RadioSettings.of(Protocol.DMR, OnAir.ALICE));
    Operator bob = new Operator(channel.join(RadioSettings.of(Protocol.DMR, OnAir.BOB)));

    assertThat(channel.outcomeOf(alice.send(TO_BOB, SHORT_MESSAGE))).isEqualTo(Outcome.CONFIRMED);
    assertThat(sent).hasSize(9 + 2 + 6 + 1).containsSequence(sent.get(4), sent.get(7));
    assertThat(headerOf(sent.get(13)).orElseThrow().fullMessage()).isFalse();

    assertThat(channel.outcomeOf(alice.send(TO_BOB, SHORT_MESSAGE))).isEqualTo(Outcome.CONFIRMED);
    assertThat(bob.inbox()).containsExactly(SHORT_MESSAGE, SHORT_MESSAGE);
  }

  @Test
  void aFaultEndsWhatIsOpenAndLeavesTheRadioUsable() {
    BurstChannel channel = new BurstChannel(payload -> false);
    CallControl alice = channel.join(RadioSettings.of(Protocol.DMR, OnAir.ALICE));
    channel.join(RadioSettings.of(Protocol.DMR, OnAir.BOB));
    Operator user = new Operator(alice);
    CompletableFuture<Outcome> open = alice.send(TO_BOB, SHORT_MESSAGE);
    alice.fail("the link is cut");

    assertThat(open).isCompletedWithValue(Outcome.FAILED);
    assertThat(user.events(RadioEvent.Fault.class)).hasSize(1);
    assertThat(channel.outcomeOf(alice.send(TO_BOB, SHORT_MESSAGE))).isEqualTo(Outcome.CONFIRMED);
  }

  /** Sends 1,500 octets once for each seed, losing bursts in both directions. */
  private static int confirmedOf(int seeds, DataRate rate, double loss) {
    int confirmed = 0;
    for (int seed = 0; seed < seeds; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      byte[] octets = new byte[1500];
      random.nextBytes(octets);
      Content message = new Content.Data(Bearer.PACKET, octets);
      BurstChannel channel = new BurstChannel(payload -> random.nextDouble() < loss);
      Radio alice =
          channel.join(RadioSettings.builder(Protocol.DMR, OnAir.ALICE).dataRate(rate).build());
      Operator bob = new Operator(channel.join(RadioSettings.of(Protocol.DMR, OnAir.BOB)));

      Outcome outcome = channel.outcomeOf(alice.send(TO_BOB, message));
      if (outcome == Outcome.CONFIRMED) {
        confirmed++;
        assertThat(bob.inbox()).containsExactly(message);
      } else {
        assertThat(outcome).isEqualTo(Outcome.UNCONFIRMED);
        assertThat(bob.inbox()).isIn(List.of(), List.of(message));
      }
    }
    return confirmed;
  }

  private static Optional<DataHeader.First> headerOf(Payload payload) {
    return payload.type() == DataType.DATA_HEADER
        ? Optional.of((DataHeader.First) DataHeader.decode(payload.info()))
        : Optional.empty();
  }
}
