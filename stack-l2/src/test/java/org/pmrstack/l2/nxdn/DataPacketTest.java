package org.pmrstack.l2.nxdn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pmrstack.l2.DataDropped;
import org.pmrstack.l2.DataDropped.Reason;
import org.pmrstack.phy.Bits;

class DataPacketTest {
  private static final CallHead HEAD = CallHead.of(CallHead.CallType.INDIVIDUAL, 1, 2);

  private final List<DataPacket> delivered = new ArrayList<>();
  private final List<DataDropped> dropped = new ArrayList<>();
  private final Reassembler reassembler = new Reassembler(delivered::add, dropped::add);

  @Test
  void theCrcFollowsTheDataAndThePaddingFollowsThat() {
    DataFragment fragment =
        DataPacket.ofText(HEAD, "123456789").split(DataPacket.Bearer.FACCH1, false).get(0);
    assertThat(fragment.messages().stream().map(message -> message.toBits().toHex()))
        .containsExactly("3800800001000200011c", "39113132333435363738", "3900390376e6e7000000");
  }

  @ParameterizedTest
  @CsvSource({
    "UDCH,0",
    "UDCH,316",
    "UDCH,317",
    "UDCH,65536",
    "UDCH2,1000",
    "UPCH,220",
    "FACCH1,124"
  })
  void survivesSplittingAndJoining(DataPacket.Bearer bearer, int octets) {
    DataPacket packet = packet(octets);
    packet.split(bearer, false).forEach(this::send);
    assertThat(delivered).containsExactly(packet);
    assertThat(dropped).isEmpty();
    assertThat(reassembler.response()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "Grüße 無線 📻", "\u001b[2J\0", "\uFEFFmarked"})
  void textSurvives(String text) {
    assertThat(DataPacket.ofText(HEAD, text).fields()).containsEntry("text", text);
  }

  @Test
  void binaryDataIsNoText() {
    assertThat(new DataPacket(HEAD, Cipher.CLEAR, Bits.fromHex("010203")).text()).isEmpty();
    assertThat(new DataPacket(HEAD, Cipher.CLEAR, Bits.fromHex("41ff")).text()).isEmpty();
  }

  @Test
  void retriesFillTheGapsAndRepeatsAreNotJoinedTwice() {
    DataPacket packet = packet(700);
    for (DataFragment fragment : packet.split(DataPacket.Bearer.UDCH, true)) {
      fragment.messages().stream()
          .filter(message -> !(message instanceof DataMessage.UserData b && b.blockNumber() == 2))
          .forEach(reassembler::accept);
      assertThat(answer().errorBlocks()).isEqualTo(0b100);
      send(fragment.retry(answer().errorBlocks()));
      assertThat(answer().response()).isEqualTo(DataMessage.Response.ACK);
      send(fragment);
      assertThat(answer().response()).isEqualTo(DataMessage.Response.ACK);
    }
    assertThat(answer().head().target()).isOne();
    assertThat(delivered).containsExactly(packet);
    assertThat(dropped).isEmpty();
  }

  @Test
  void aPacketWithAGapIsDroppedOnce() {
    List<DataFragment> fragments = packet(1200).split(DataPacket.Bearer.UDCH, false);
    IntStream.of(0, 2, 3).mapToObj(fragments::get).forEach(this::send);
    reassembler.giveUp();
    assertThat(delivered).isEmpty();
    assertThat(dropped).containsExactly(new DataDropped(1, 2, Reason.INCOMPLETE));
  }

  @Test
  void aWrongBlockFailsTheCrc() {
    reassembler.accept(packet(5).split(DataPacket.Bearer.UDCH, false).get(0).header());
    reassembler.accept(new DataMessage.DcallData(0, 0, Bits.zeros(160)));
    assertThat(dropped).containsExactly(new DataDropped(1, 2, Reason.CRC_FAILED));
  }

  @Test
  void statesItsLimits() {
    for (int toCome = 300; toCome >= 0; toCome--) {
      send(DataFragment.of(packet(316), DataPacket.Bearer.UDCH, false, toCome == 300, toCome));
    }
    assertThat(dropped).containsExactly(new DataDropped(1, 2, Reason.TOO_LONG));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> packet(125).split(DataPacket.Bearer.FACCH1, false))
        .withMessageContaining("124");
  }

  private DataMessage.DcallAck answer() {
    return (DataMessage.DcallAck) reassembler.response().orElseThrow();
  }

  private void send(DataFragment fragment) {
    fragment.messages().forEach(reassembler::accept);
  }

  private static DataPacket packet(int length) {
    byte[] octets = new byte[length];
    new Random(length).nextBytes(octets);
    return new DataPacket(HEAD, Cipher.CLEAR, Bits.fromBytes(octets));
  }
}
