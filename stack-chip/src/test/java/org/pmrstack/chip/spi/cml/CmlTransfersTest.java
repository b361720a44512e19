package org.pmrstack.chip.spi.cml;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pmrstack.chip.spi.Bench;
import org.pmrstack.chip.spi.SpiRadio;
import org.pmrstack.contract.Operator;
import org.pmrstack.l2.AirFrame;
import org.pmrstack.l2.arib.DcrFrame;
import org.pmrstack.l2.arib.DcrSacch;
import org.pmrstack.l2.arib.Pich;
import org.pmrstack.l2.arib.Rich;
import org.pmrstack.l2.dpmr.EndFrame;
import org.pmrstack.l2.nxdn.Half;
import org.pmrstack.l2.nxdn.Lich;
import org.pmrstack.l2.nxdn.NxdnFrame;
import org.pmrstack.l2.nxdn.Sacch;
import org.pmrstack.l2.voice.VoiceCoding;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.radio.Destination;
import org.pmrstack.l3.radio.Outcome;
import org.pmrstack.l3.radio.RadioEvent;
import org.pmrstack.l3.radio.RadioSettings;
import org.pmrstack.l3.radio.SimulatedChannel;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/** The expected words are worked out from the data sheets' figures and tables. */
class CmlTransfersTest {
  @TempDir private Path folder;
  private final SimulatedChannel air = new SimulatedChannel();

  @Test
  void loadsACmx8341WordByWordAndSendsACall() throws IOException {
    assertThat(writesOfACall(RadioSettings.builder(Protocol.DPMR, 1001).code(13).build()))
        .startsWith(
            "01 C00040 B61000 B70003 C80001 C81111 C82222 C83333 B62000 B70002 C80001 C8AAAA C8BBBB"
                + " B63000 B70000 C80001 C8CAFE C81234 ")
        .contains("C71001", "B7100D B60000 B51009 C10012")
        .contains("B60000 B50073 C10002 C10000");
  }

  @Test
  void streamsToACmx7241AndSendsACall() throws IOException {
    assertThat(writesOfACall(RadioSettings.builder(Protocol.NXDN48, 1001).code(5).build()))
        .startsWith(
            "01 C00040 7900031000 79111122223333 7900022000 79AAAABBBB B63000 B70000 C80001 C8CAFE"
                + " C81234 ")
        .contains("C70100 C87777 A10801")
        // LICH 10 00 00 0, and a SACCH with RAN 5 and the idle message.
        .contains("B70000 B60510 B54035 C10012")
        // The last of 30 blocks has ID 0.
        .containsPattern("B5..45 C10000");
  }

  @Test
  void putsTheLastTwoSacchBitsAtTheEndOfTheirWord() {
    Sacch sacch = Sacch.decode(Bits.fromBinary("11000101" + "10100101" + "00001111" + "10"));
    Half speech = new Half.Voice(VoiceFrame.SILENCE, VoiceFrame.SILENCE);
    AirFrame frame = new NxdnFrame.Traffic(new Lich(0b10_10_11_0), sacch, speech, speech);
    List<Block> blocks = new NxdnBlocks(Protocol.NXDN48, true).split(frame);

    assertThat(blocks.get(0).words(2)).containsExactly(0x56B5, 0xC5A5, 0x0F02);
    assertThat(blocks.subList(1, blocks.size()))
        .isEqualTo(Collections.nCopies(4, new Block(1, VoiceCoding.encode(VoiceFrame.SILENCE))));
  }

  @Test
  void cutsAUdchIntoNineNineAndFiveBytes() {
    AirFrame frame = new NxdnFrame.Data(new Lich(0b10_01_11_0), 5, Bits.EMPTY);
    assertThat(new NxdnBlocks(Protocol.NXDN48, true).split(frame))
        .map(block -> block.words(0)[0])
        .containsExactly(0x4E21, 0x0519, 0x0019, 0x0015);
  }

  @Test
  void shufflesTheCallSignAndBack() {
    DcrSacch sacch = new DcrSacch.First(0, DcrSacch.VOICE, 0, 5, 0);
    AirFrame frame =
        new DcrFrame(Rich.SYNC, sacch, Half.Facch1.of(new Pich("123456789")), Half.UNUSED);
    NxdnBlocks format = new NxdnBlocks(Protocol.DCR, false);
    List<Block> blocks = format.split(frame);

    assertThat(blocks.get(1).words(0)).containsExactly(0x3205, 0x1654, 0x9807);
    assertThat(format.join(blocks.get(0), () -> 0)).isEmpty();
    assertThat(format.join(blocks.get(1), () -> 0))
        .map(AirFrame::encode)
        .containsExactly(frame.encode());
  }

  @Test
  void neverGivesADamagedBlockAGoodCrc() {
    NxdnBlocks format = new NxdnBlocks(Protocol.NXDN48, false);
    AirFrame frame = new NxdnFrame.Data(new Lich(0b10_01_11_0), 5, Bits.fromHex("0B"));
    Optional<Bits> joined = Optional.empty();
    for (Block block : format.split(frame)) {
      joined =
          format.join(new Block(block.id(), block.data(), true), () -> 0).stream()
              .findAny()
              .map(AirFrame::encode);
    }
    assertThat(NxdnFrame.decode(SoftBits.of(joined.orElseThrow())).orElseThrow().ok()).isFalse();
  }

  @Test
  void takesAnyBlockWithoutThrowing() {
    SplittableRandom random = new SplittableRandom(1);
    for (BlockFormat format :
        List.of(
            new DpmrBlocks(false, List.of(1, 2, 3), true),
            new NxdnBlocks(Protocol.NXDN48, false),
            new NxdnBlocks(Protocol.DCR, false))) {
      List<Bits> frames = new ArrayList<>();
      for (int i = 0; i < 20_000; i++) {
        int[] words = random.ints(5, 0, 1 << 16).toArray();
        format
            .join(Block.of(words, random.nextBoolean()), () -> 0)
            .forEach(frame -> frames.add(frame.encode()));
      }
      assertThat(frames)
          .isNotEmpty()
          .allMatch(f -> f.length() == 384 || f.length() == EndFrame.BITS);
    }
  }

  @Test
  void callsThroughARepeater() throws IOException {
    RadioSettings.Builder both =
        RadioSettings.builder(Protocol.NXDN48, 1001).mode(RadioSettings.Mode.REPEATER);
    air.addRepeater(Protocol.NXDN48, 1);
    Bench bench = new Bench(both.build(), air, folder);
    SpiRadio radio = bench.open();
    Operator own = new Operator(radio);
    Operator peer =
        new Operator(
            air.addRadio(
                RadioSettings.builder(Protocol.NXDN48, 1002)
                    .mode(RadioSettings.Mode.REPEATER)
                    .build()));

    own.say(Destination.individual(1002), Operator.words(16));
    bench.await(radio, () -> peer.has(RadioEvent.CallEnded.class));
    bench.run(radio, 0.3);
    peer.say(Destination.individual(1001), Operator.words(16));
    bench.await(radio, () -> own.has(RadioEvent.CallEnded.class));

    assertThat(List.of(own, peer)).map(Operator::speech).containsOnly(Operator.words(16));
  }

  private String writesOfACall(RadioSettings settings) throws IOException {
    Bench bench = new Bench(settings, air, folder);
    List<String> log = new ArrayList<>();
    SpiRadio radio = bench.open(log);
    CompletableFuture<Outcome> call =
        new Operator(radio).say(Destination.everyone(), Operator.words(16));
    bench.await(radio, call::isDone);
    log.removeIf(each -> each.matches("(A9|AA|B8|B9|C4|C5|C6)0000"));
    return String.join(" ", log);
  }
}
