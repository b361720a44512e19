package org.pmrstack.contract;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.radio.Content;
import org.pmrstack.l3.radio.Content.Bearer;
import org.pmrstack.l3.radio.Outcome;
import org.pmrstack.l3.radio.Radio;
import org.pmrstack.l3.radio.RadioEvent.IncomingMessage;
import org.pmrstack.l3.radio.RadioSettings;

/** Confirmed messages that have no sequence number arrive once, and none is lost for that. */
class RetriesTest extends OnAir {
  private static final Content STATUS = new Content.Status(7);

  @ParameterizedTest
  @CsvSource({
    "DMR, status",
    "DMR, short",
    "DPMR, status",
    "DPMR, short",
    "NXDN48, status",
    "NXDN48, short",
    "NXDN96, packet"
  })
  void aRetryAfterALostAnswerIsNotDelivered(Protocol protocol, String kind) {
    Content content =
        kind.equals("status")
            ? STATUS
            : new Content.Data(kind.equals("short") ? Bearer.SHORT : Bearer.PACKET, octets(6));
    Operator alice = join(settings(protocol, ALICE), during(0, 1));
    Operator bob = join(settings(protocol, BOB));

    assertThat(outcomeOf(alice.radio().send(TO_BOB.confirmed(), content)))
        .isEqualTo(Outcome.CONFIRMED);
    assertThat(bob.inbox()).containsExactly(content);
    assertThat(bob.events(IncomingMessage.class).get(0).seconds())
        .as("the first try")
        .isLessThan(0.8);

    outcomeOf(alice.radio().send(TO_BOB, content));
    outcomeOf(alice.radio().send(TO_BOB, content));
    assertThat(bob.inbox()).as("what asks for no answer is never a retry").hasSize(3);
  }

  @Test
  void theSameMessageWaitsUntilItIsNoRetryButOthersDoNot() {
    BurstChannel bursts = new BurstChannel(payload -> false);
    Radio alice = bursts.join(RadioSettings.of(Protocol.DMR, ALICE));
    Operator bob = new Operator(bursts.join(RadioSettings.of(Protocol.DMR, BOB)));
    List<Content> sent = List.of(STATUS, new Content.Status(8), STATUS, STATUS);
    for (Content content : sent) {
      assertThat(bursts.outcomeOf(alice.send(TO_BOB.confirmed(), content)))
          .isEqualTo(Outcome.CONFIRMED);
    }

    assertThat(bob.inbox()).isEqualTo(sent);
    assertThat(bob.events(IncomingMessage.class).get(2).seconds()).isLessThan(3);
    assertThat(bob.events(IncomingMessage.class).get(3).seconds()).isBetween(20.0, 24.0);
  }
}
