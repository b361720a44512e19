package org.pmrstack.chip.mmdvm;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.pmrstack.contract.Operator;
import org.pmrstack.contract.RadioContract;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.radio.Destination;
import org.pmrstack.l3.radio.Radio;
import org.pmrstack.l3.radio.RadioEvent;
import org.pmrstack.l3.radio.RadioSettings;
import org.pmrstack.l3.radio.SimulatedChannel;

class MmdvmContractTest {
  abstract static class OnBoard extends RadioContract {
    private final Protocol protocol;
    private final boolean hotspot;
    private BoardBench bench;

    OnBoard(Protocol protocol, boolean hotspot) {
      this.protocol = protocol;
      this.hotspot = hotspot;
    }

    @Override
    protected Protocol protocol() {
      return protocol;
    }

    @Override
    protected Radio open(RadioSettings settings, SimulatedChannel air) {
      bench = bench == null ? new BoardBench(air) : bench;
      MmdvmEmulator board =
          MmdvmEmulator.builder().hotspot(hotspot).only(protocol).attach(air, settings.mode());
      return bench.open(bench.settings(settings, board));
    }

    @Override
    protected boolean runUntil(SimulatedChannel air, BooleanSupplier condition, double maxSeconds) {
      return bench == null
          ? air.runUntil(condition, maxSeconds)
          : bench.runUntil(condition, maxSeconds);
    }
  }

  abstract static class InDmr extends OnBoard {
    InDmr(boolean hotspot) {
      super(Protocol.DMR, hotspot);
    }

    /** A board drops the header of another colour code, so such a call is entered late. */
    @Test
    @Override
    public void playsUnmatchedCallsOnRequest() {
      SimulatedChannel air = new SimulatedChannel();
      Operator own =
          new Operator(
              open(RadioSettings.builder(Protocol.DMR, 1).muteUnmatched(false).build(), air));
      Operator peer =
          new Operator(air.addRadio(RadioSettings.builder(Protocol.DMR, 2).code(6).build()));
      List<VoiceFrame> words = Operator.words(30);
      peer.say(Destination.group(9), words);

      assertThat(runUntil(air, () -> own.has(RadioEvent.CallEnded.class), 5)).isTrue();
      assertThat(own.speech()).isEqualTo(words.subList(12, 30));
    }
  }

  @Nested
  class DmrVersion1 extends InDmr {
    DmrVersion1() {
      super(true);
    }
  }

  @Nested
  @Tag("long")
  class DmrVersion2 extends InDmr {
    DmrVersion2() {
      super(false);
    }
  }

  @Nested
  @Tag("long")
  class NxdnVersion1 extends OnBoard {
    NxdnVersion1() {
      super(Protocol.NXDN48, true);
    }
  }

  @Nested
  class NxdnVersion2 extends OnBoard {
    NxdnVersion2() {
      super(Protocol.NXDN48, false);
    }
  }
}
