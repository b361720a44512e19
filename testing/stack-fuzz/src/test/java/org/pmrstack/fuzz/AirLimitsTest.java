package org.pmrstack.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pmrstack.l2.dmr.DataBurst;
import org.pmrstack.l2.dmr.DataType;
import org.pmrstack.l2.dmr.Payload;
import org.pmrstack.l2.dmr.Sync;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.DmrBurstReceiver;
import org.pmrstack.l3.Receiver;
import org.pmrstack.l3.SymbolReceiver;
import org.pmrstack.l3.Transmitter;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SampleKind;

/** Nothing from the air makes a receiver grow, or leaves it deaf. */
class AirLimitsTest {
  /** What the collector's own bookkeeping may differ by. */
  private static final long SLACK_BYTES = 100_000;

  @ParameterizedTest
  @EnumSource(names = {"DMR", "DPMR", "NXDN48"})
  @Tag("long")
  void forgetsItsCallers(Protocol protocol) throws IOException {
    Listener heard = new Listener();
    SymbolReceiver receiver = new SymbolReceiver(Set.of(protocol), heard);
    Transmitter radio = Transmitter.builder(protocol).build(receiver);

    checkNoGrowth(
        600,
        caller -> {
          radio.sendText(CallInfo.individualCall(1 + caller, 60_000 - caller), "a");
          receiver.pause(96);
        });
    assertThat(heard.calls).isGreaterThan(590);
  }

  @Test
  @Tag("long")
  void forgetsAMillionCallers() throws IOException {
    Listener heard = new Listener();
    DmrBurstReceiver receiver = new DmrBurstReceiver(heard);

    checkNoGrowth(
        1_000_000,
        caller -> {
          Bits linkControl = Bits.concat(Bits.of(1 + caller, 48), Bits.of(1 + caller, 24));
          Payload header = Payload.of(DataType.VOICE_LC_HEADER, linkControl);
          receiver.push(new DataBurst(Sync.MS_DATA, 1, header).encode());
        });
    assertThat(heard.starts).isEqualTo(1_000_000);
  }

  @ParameterizedTest
  @EnumSource(names = {"DMR", "DPMR", "NXDN48", "DCR"})
  @Tag("long")
  void holdsNoMoreLateInACallThanEarly(Protocol protocol) throws IOException {
    Listener heard = new Listener();
    SymbolReceiver receiver = new SymbolReceiver(Set.of(protocol), heard);
    LongSummaryStatistics used = new LongSummaryStatistics();
    IntStream frames =
        IntStream.rangeClosed(1, 12_000)
            .peek(
                frame -> {
                  if (frame == 2000 || frame == 12_000) {
                    used.accept(heapBytes());
                  }
                });
    CallInfo call =
        protocol == Protocol.DCR ? CallInfo.of(CallInfo.Service.VOICE) : CallInfo.groupCall(7, 9);

    Transmitter.builder(protocol)
        .build(receiver)
        .sendVoice(call, frames.mapToObj(frame -> VoiceFrame.SILENCE)::iterator);
    assertThat(heard.starts).isOne();
    assertThat(used.getMax() - used.getMin()).isLessThan(SLACK_BYTES);
  }

  @ParameterizedTest
  @ValueSource(
      floats = {Float.NaN, Float.POSITIVE_INFINITY, -Float.MAX_VALUE, 1e19f, 1e9f, Float.MIN_VALUE})
  void hearsTheCallAfterAnyValues(float odd) throws IOException {
    float[] burst = new float[4800];
    for (int i = 0; i < burst.length; i++) {
      burst[i] = i % 7 < 3 ? odd : -odd;
    }
    for (SampleKind kind : SampleKind.values()) {
      List<Event> events = new ArrayList<>();
      Receiver receiver = Receiver.builder().sampleRateHz(24_000).input(kind).build(events::add);
      float[] call = AirTargets.call(Protocol.DMR, kind);
      for (float[] block : List.of(call, burst, new float[9600], call)) {
        receiver.push(block, 0, block.length);
      }
      receiver.flush();
      assertThat(events).as("%s", kind).filteredOn(Call.class::isInstance).hasSize(2);
    }
  }

  private static void checkNoGrowth(int times, IntConsumer step) {
    IntStream.range(0, times / 6).forEach(step);
    long early = heapBytes();
    IntStream.range(times / 6, times).forEach(step);
    assertThat(heapBytes() - early).isLessThan(SLACK_BYTES);
    Reference.reachabilityFence(step);
  }

  private static long heapBytes() {
    System.gc();
    return ManagementFactory.getMemoryPoolMXBeans().stream()
        .filter(pool -> pool.getCollectionUsage() != null)
        .mapToLong(pool -> pool.getCollectionUsage().getUsed())
        .sum();
  }
}
