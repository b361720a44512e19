package org.pmrstack.l2.dmr.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pmrstack.l2.DataDropped.Reason;
import org.pmrstack.l2.dmr.DataType;
import org.pmrstack.l2.dmr.Known;
import org.pmrstack.l2.dmr.Payload;
import org.pmrstack.l2.dmr.data.DataHeader.Verdict;
import org.pmrstack.l2.dmr.data.Reassembler.Dropped;
import org.pmrstack.l2.dmr.data.Reassembler.Whole;
import org.pmrstack.phy.Bits;
import org.pmrstack.testkit.Vectors;
import org.pmrstack.testkit.Vectors.Row;

class PacketTest {
  private static final Parties PARTIES = new Parties(7, 9, false);

  /** The tables' names for fields that we name otherwise. */
  private static final Map<String, String> NAMES =
      Map.of(
          "a",
          "response_requested",
          "fmf",
          "full_message",
          "fsn",
          "fragment_sequence",
          "s",
          "resynchronise",
          "ns",
          "send_sequence",
          "dd_format",
          "format",
          "udt_format",
          "format",
          "sarq",
          "selective_retry",
          "bit_padding",
          "pad_bits",
          "destination_port",
          "target_port");

  private final List<Reassembler.Outcome> outcomes = new ArrayList<>();
  private final Reassembler reassembler = new Reassembler(outcomes::add);

  @Test
  void headersMatchBothWays() {
    for (Row row : Vectors.rows("dmr/burst-data-header.tsv")) {
      DataHeader.First header = (DataHeader.First) DataHeader.decode(Known.payload(row).info());
      assertThat(header.type()).startsWith(row.text("kind").replace("_short", ""));
      assertThat(List.of(header.source(), header.target()))
          .containsExactly(row.decimal("source"), row.decimal("target"));
      assertThat(header.toPayload()).isEqualTo(Known.payload(row));
      Known.pairs(row, "fields")
          .forEach(
              (key, value) ->
                  assertThat(Known.written(field(header, key))).as(key).isEqualTo(value));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"1-2", "3-4", "1"})
  void packetsMatchBothWays(String rateName) {
    for (List<Row> rows : Known.groups("packet-rate-" + rateName + ".tsv", "packet").values()) {
      Row first = rows.get(0);
      List<Payload> sent = rows.stream().map(Known::payload).toList();
      Parties parties = new Parties(first.decimal("source"), first.decimal("target"), false);
      Rate rate = Rate.of(sent.get(1).type()).orElseThrow();
      Bits data = Known.hex(first, "user_data_hex");
      Packet packet =
          first.decimal("confirmed") == 0
              ? Segmenter.unconfirmed(parties, 4, rate, data)
              : Segmenter.confirmed(parties, 4, rate, first.decimal("packet"), false, data).get(0);
      assertThat(packet.toPayloads()).isEqualTo(sent);
      assertThat(receive(sent)).containsExactly(new Whole(packet, data));
    }
  }

  @Test
  void theSelectiveAcknowledgementMatchesBothWays() {
    List<Payload> sent =
        Known.groups("burst-other.tsv", "message").get("selective_ack").stream()
            .map(Known::payload)
            .toList();
    Packet asked =
        Segmenter.confirmed(
                new Parties(13564335, 10119085, false), 4, Rate.HALF, 4, false, random(150))
            .get(0);
    assertThat(Segmenter.selectiveAck(asked.header(), Set.of(1, 10)).toPayloads()).isEqualTo(sent);
    assertThat(((Whole) receive(sent).get(0)).packet().missingBlocks()).containsExactly(1, 10);
  }

  @Test
  void fragmentsAreNumberedAsInTheStandardsExample() {
    assertThat(Segmenter.confirmed(PARTIES, 4, Rate.HALF, 0, false, random(140), 10))
        .map(packet -> ((DataHeader.Confirmed) packet.header()).fragmentSequence())
        .containsExactly(0, 1, 2, 3, 4, 5, 6, 7, 1, 2, 3, 4, 5, 14);
  }

  @ParameterizedTest
  @EnumSource
  void aLongMessageCrossesALossyChannelOnce(Rate rate) {
    Random loss = new Random(1);
    Bits data = random(3000);
    for (Packet packet : Segmenter.confirmed(PARTIES, 4, rate, 6, true, data)) {
      List<Payload> next = packet.toPayloads();
      for (int tries = 0; !next.isEmpty(); tries++) {
        assertThat(tries).isLessThan(20);
        reassembler.accept(next.get(0));
        next.stream().skip(1).filter(block -> loss.nextInt(5) > 0).forEach(reassembler::accept);
        reassembler.endTry();
        Set<Integer> missing = reassembler.response().orElseThrow().missingBlocks();
        next = missing.isEmpty() ? List.of() : packet.retry(missing);
      }
      // As when the acknowledgement is lost.
      packet.toPayloads().forEach(reassembler::accept);
      assertThat(verdict()).isEqualTo(Verdict.ACK);
    }
    assertThat(outcomes)
        .filteredOn(outcome -> !(outcome instanceof Reassembler.Fragment))
        .map(outcome -> ((Whole) outcome).data())
        .containsExactly(data);
  }

  @Test
  void confirmedShortDataIsRetriedAroundAResponse() {
    Packet packet =
        Segmenter.rawShortData(
            PARTIES, 1, 2, true, Rate.THREE_QUARTERS, random(300).slice(0, 2395));
    receive(packet.toPayloads().subList(0, 3));
    Packet response = reassembler.response().orElseThrow();
    receive(response.toPayloads());
    assertThat(receive(packet.retry(response.missingBlocks())))
        .containsExactly(new Whole(packet, packet.data()));
  }

  @Test
  void anotherPacketUnderTheSameHeaderIsNoDuplicate() {
    for (String data : List.of("11".repeat(30), "11".repeat(15) + "22".repeat(15))) {
      Packet packet =
          Segmenter.confirmed(PARTIES, 4, Rate.HALF, 0, true, Bits.fromHex(data)).get(0);
      assertThat(receive(packet.toPayloads())).containsExactly(new Whole(packet, packet.data()));
    }
  }

  @Test
  void aPacketThatNeverEndsIsDroppedWithAWord() {
    Packet packet = Segmenter.unconfirmed(PARTIES, 4, Rate.HALF, random(40));
    receive(packet.toPayloads().subList(0, 3));
    reassembler.giveUp();
    assertThat(outcomes).containsExactly(new Dropped(packet.header(), Reason.INCOMPLETE));
  }

  @Test
  void aMessageWithAGapIsRefused() {
    List<Packet> packets = Segmenter.confirmed(PARTIES, 4, Rate.HALF, 0, false, random(30), 10);
    receive(packets.get(0).toPayloads());
    assertThat(receive(packets.get(2).toPayloads()))
        .containsExactly(new Dropped(packets.get(0).header(), Reason.INCOMPLETE));
    assertThat(verdict()).isEqualTo(Verdict.FRAGMENT_OUT_OF_SEQUENCE);
  }

  @Test
  void aWrongBitFailsThePacket() {
    List<Payload> sent = Segmenter.unconfirmed(PARTIES, 4, Rate.FULL, random(9)).toPayloads();
    assertThat(
            receive(
                List.of(
                    sent.get(0), new Payload(DataType.RATE_1_DATA, sent.get(1).bits().flip(5)))))
        .singleElement()
        .isInstanceOf(Reassembler.Corrupt.class);
  }

  @Test
  void limitsAreStated() {
    assertThatThrownBy(() -> Segmenter.unconfirmed(PARTIES, 4, Rate.FULL, random(1501)))
        .hasMessageContaining("1500 octets");
    assertThatThrownBy(() -> Segmenter.status(PARTIES, 1024, false)).hasMessageContaining("1023");
  }

  private Verdict verdict() {
    return ((DataHeader.Response) reassembler.response().orElseThrow().header()).verdict();
  }

  private List<Reassembler.Outcome> receive(List<Payload> payloads) {
    outcomes.clear();
    payloads.forEach(reassembler::accept);
    return outcomes;
  }

  private static Bits random(int octets) {
    byte[] data = new byte[octets];
    new Random(octets).nextBytes(data);
    return Bits.fromBytes(data);
  }

  private static Object field(DataHeader.First header, String key) {
    return switch (key) {
      case "dpf" -> header.toBits().getInt(4, 4);
      case "fmf" -> header.fullMessage();
      case "appended_blocks" -> header.blocksToFollow();
      case "uab" -> header.blocksToFollow() - 1;
      case "class" -> ((DataHeader.Response) header).verdict().code() >> 3;
      case "type" -> ((DataHeader.Response) header).verdict().code() & 7;
      case "sf" -> ((DataHeader.Udt) header).supplementary();
      case "pf" -> ((DataHeader.Udt) header).protect();
      default -> header.fields().get(NAMES.getOrDefault(key, key));
    };
  }
}
