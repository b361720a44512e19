package org.pmrstack.l3.nxdn;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pmrstack.l2.nxdn.CallMessage;
import org.pmrstack.l2.nxdn.Cipher;
import org.pmrstack.l2.nxdn.Framing;
import org.pmrstack.l2.nxdn.Lich;
import org.pmrstack.l3.SymbolReceiver;
import org.pmrstack.l3.Transmitter;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Message;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

class NoisyCallTest {
  private final Random random = new Random(1);

  /** The raw bit error rate is about 5 %, at which one FACCH1 alone is often not believed. */
  @Test
  void findsCallsByCombiningTheHeadersHalves() {
    assertThat(found(50, 0.61, frames -> frames.subList(0, 3))).isGreaterThanOrEqualTo(47);
  }

  @Test
  void findsCallsByCombiningSuperframes() {
    assertThat(found(50, 0.61, frames -> frames.subList(1, frames.size() - 1)))
        .isGreaterThanOrEqualTo(45);
  }

  /**
   * Raw bit error rates of 3 to 13 %: from where a lone CRC first errs to where nothing decodes.
   */
  @Tag("long")
  @ParameterizedTest
  @ValueSource(doubles = {0.53, 0.65, 0.75, 0.89})
  void inventsNothing(double sigma) {
    assertThat(found(2000, sigma, frames -> frames)).isPositive();
  }

  @Test
  void randomBitsAfterGoodSyncWordsAndLichsGiveNothing() {
    List<Bits> frames = new ArrayList<>();
    for (int i = 0; i < 1000; i++) {
      byte[] octets = new byte[44];
      random.nextBytes(octets);
      Lich lich = new Lich(new int[] {0x40, 0x56, 0x01, 0x77}[i % 4]);
      frames.add(Framing.assemble(lich.encode(), Bits.fromBytes(octets).slice(0, 348)));
    }
    Scene heard = Scene.ofFrames(Set.of(Protocol.NXDN48, Protocol.DCR, Protocol.T102), frames);
    assertThat(heard.all(Call.class)).isEmpty();
    assertThat(heard.all(Message.class)).isEmpty();
  }

  /** Sends calls as antipodal bits in Gaussian noise, and fails on any wrong address. */
  private int found(int count, double sigma, UnaryOperator<List<Bits>> cut) {
    int found = 0;
    for (int i = 0; i < count; i++) {
      CallInfo call = CallInfo.groupCall(random.nextInt(65_536), random.nextInt(65_536));
      List<Bits> frames =
          Scene.framesOf(
              Transmitter.builder(Protocol.NXDN48),
              radio -> radio.sendVoice(call, Scene.speech(48, random)));
      List<Event> events = new ArrayList<>();
      SymbolReceiver receiver = new SymbolReceiver(Set.of(Protocol.NXDN48), events::add);
      receiver.send(Framing.PREAMBLE);
      for (Bits frame : cut.apply(frames)) {
        receiver.send(Framing.SYNC);
        receiver.push(noisy(frame.slice(20, 384), sigma));
      }
      receiver.flush();
      Scene heard = new Scene(events);
      assertThat(heard.all(Call.class)).allMatch(got -> NxdnCalls.sameParties(got.info(), call));
      assertThat(heard.pdus())
          .isSubsetOf(
              new CallMessage.Vcall(NxdnCalls.head(call), Cipher.CLEAR),
              new CallMessage.TxRel(NxdnCalls.head(call)));
      found += heard.all(Call.class).isEmpty() ? 0 : 1;
    }
    return found;
  }

  private SoftBits noisy(Bits bits, double sigma) {
    float[] llrs = new float[bits.length()];
    for (int i = 0; i < llrs.length; i++) {
      llrs[i] =
          (float) (2 * (1 - 2 * bits.bit(i) + sigma * random.nextGaussian()) / (sigma * sigma));
    }
    return SoftBits.of(llrs);
  }
}
