package org.pmrstack.l3.dmr;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.pmrstack.l2.dmr.Burst;
import org.pmrstack.l2.dmr.DmrCodes;
import org.pmrstack.l2.dmr.Framing;
import org.pmrstack.l2.dmr.lc.LinkControl;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;
import org.pmrstack.phy.SymbolMap;

class WeakSignalTest {
  /** Gives about 5 % of wrong bits. */
  private static final double NOISE = 0.66;

  private static final int CALLS = 100;

  private final Random random = new Random(1);
  private final Scene scene = new Scene();
  private final Set<Integer> sent = new HashSet<>();

  @Test
  void nineShortCallsInTenAreFound() {
    for (int i = 0; i < CALLS; i++) {
      LinkControl lc = nextCall();
      send(Scene.call(Framing.HANDHELD, lc, lc), NOISE);
    }
    assertThat(found()).isSubsetOf(sent).hasSizeGreaterThanOrEqualTo(CALLS * 9 / 10);
  }

  @Test
  void superframesAddUpToWhatNoneShowsAlone() {
    for (int i = 0; i < CALLS / 2; i++) {
      LinkControl lc = nextCall();
      send(Scene.call(Framing.HANDHELD, lc, lc, lc, lc, lc).subList(1, 25), 0.8);
    }
    assertThat(found()).isSubsetOf(sent).hasSizeGreaterThanOrEqualTo(CALLS / 2 * 9 / 10);
  }

  @Test
  @Tag("long")
  void embeddedLinkControlInventsNothing() {
    int believed = 0;
    for (int i = 0; i < 100_000; i++) {
      Bits lc = nextCall().toBits();
      EmbeddedLcReader.Read read =
          new EmbeddedLcReader(new Restriction())
              .read(noisy(DmrCodes.EMBEDDED_LC.encode(lc), 0.55 + i % 8 * 0.05), 0);
      if (read != null) {
        assertThat(read.bits()).isEqualTo(lc);
        believed++;
      }
    }
    assertThat(believed).isGreaterThan(10_000);
  }

  private LinkControl nextCall() {
    int source = random.nextInt(1 << 24);
    sent.add(source);
    return Scene.groupCall(source, source ^ 0x5A5A5A);
  }

  private void send(List<Burst> bursts, double noise) {
    for (Burst burst : bursts) {
      scene.air.push(noisy(burst.encode(), noise));
      scene.air.pause(156);
    }
    scene.air.pause(2880);
  }

  private SoftBits noisy(Bits bits, double noise) {
    float[] levels = SymbolMap.levels(bits);
    for (int i = 0; i < levels.length; i++) {
      levels[i] += (float) (noise * random.nextGaussian());
    }
    return SymbolMap.softBits(levels, noise * noise);
  }

  private Set<Integer> found() {
    List<CallInfo> named =
        scene.calls().stream().filter(call -> call.source().isPresent()).toList();
    assertThat(named)
        .allMatch(call -> (call.source().getAsInt() ^ call.target().getAsInt()) == 0x5A5A5A);
    return named.stream().map(call -> call.source().getAsInt()).collect(Collectors.toSet());
  }
}
