package org.pmrstack.l2.dmr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.pmrstack.l2.Refusals.refuses;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SymbolSink;

class FramerTest implements SymbolSink {
  private static final Payload CSBK =
      Payload.of(DataType.CSBK, Bits.fromHex("bd008005000009000007"));

  private final List<Bits> sent = new ArrayList<>();
  private final List<Integer> pauses = new ArrayList<>();

  @Override
  public void send(Bits dibits) {
    sent.add(dibits);
  }

  @Override
  public void pause(int symbols) {
    pauses.add(symbols);
  }

  @Test
  void aHandheldIsOffBetweenItsBursts() {
    Framer framer = new Framer(Framing.HANDHELD, 3, this);
    Burst burst = new DataBurst(Sync.MS_DATA, 3, CSBK);
    framer.send(CSBK);

    assertThat(sent).containsExactly(burst.encode());
    assertThat(pauses).containsExactly(156);
    assertThatIllegalStateException().isThrownBy(() -> framer.send(burst, burst));
  }

  @ParameterizedTest
  @EnumSource(names = {"REPEATER", "CONTINUOUS"})
  void aCarrierThatStaysOnHasACachBeforeEachSlot(Framing framing) {
    Bits shortLc = Bits.fromHex("2428F2C");
    Framer framer = new Framer(framing, 3, this);
    framer.send(CSBK);
    // The null message that is under way is finished first.
    framer.announce(shortLc);
    Collections.nCopies(4, CSBK).forEach(framer::send);

    assertThat(pauses).isEmpty();
    assertThat(sent).hasSize(10);
    for (int i = 0; i < sent.size(); i++) {
      boolean inUse = i % 2 == 0 || framing == Framing.CONTINUOUS;
      boolean busy = i % 2 == 1 || framing == Framing.CONTINUOUS;
      Cach cach = Cach.of(busy, i % 2 + 1, i < 4 ? Bits.zeros(28) : shortLc, i % 4);
      Burst burst = new DataBurst(framing.dataSync(), 3, inUse ? CSBK : Payload.IDLE);
      assertThat(sent.get(i)).isEqualTo(Bits.concat(cach.encode(), burst.encode()));
    }
    refuses("28", () -> framer.announce(Bits.zeros(36)));
  }
}
