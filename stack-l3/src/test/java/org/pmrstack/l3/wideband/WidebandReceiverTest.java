package org.pmrstack.l3.wideband;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.pmrstack.l3.event.Protocol.DMR;
import static org.pmrstack.l3.event.Protocol.DPMR;
import static org.pmrstack.l3.event.Protocol.NXDN48;
import static org.pmrstack.l3.event.Protocol.NXDN96;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.ForkJoinPool;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pmrstack.l3.Air;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.dsp.Mixer;

class WidebandReceiverTest {
  private static final int RATE_HZ = 250_000;

  private record Carrier(
      Protocol protocol, boolean repeater, double offsetHz, double db, double startSeconds) {}

  /** Weak beside strong, on the edges between the filter bank's channels, and off any raster. */
  private static final List<Carrier> BAND =
      List.of(
          new Carrier(NXDN96, false, -101_234, -10, 0.5),
          new Carrier(DMR, true, -46_875, 0, 0),
          new Carrier(DMR, false, -34_375, -20, 0.2),
          new Carrier(DPMR, false, 0, -10, 0),
          new Carrier(NXDN48, true, 6250, -10, 0.1),
          new Carrier(NXDN96, true, 65_625, 0, 0.3),
          new Carrier(NXDN48, false, 78_125, -20, 0),
          new Carrier(DMR, false, 111_111, -15, 0.77));

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.05})
  void reportsEachCallOnceAtItsOwnFrequencyAndTime(double noiseRms) {
    List<WidebandEvent> calls =
        receive(Air.noisy(band(BAND, RATE_HZ), noiseRms), RATE_HZ, 10_000, Runnable::run).stream()
            .filter(heard -> heard.event() instanceof Call)
            .sorted(Comparator.comparingDouble(WidebandEvent::offsetHz))
            .toList();

    assertThat(calls).hasSameSizeAs(BAND);
    for (int i = 0; i < calls.size(); i++) {
      Call call = (Call) calls.get(i).event();
      assertThat(calls.get(i).offsetHz()).isCloseTo(BAND.get(i).offsetHz, within(100.0));
      assertThat(call.info().source()).hasValue(100 + i);
      assertThat(call.channel().protocol()).isEqualTo(BAND.get(i).protocol);
      assertThat(call.ending()).isEqualTo(Call.Ending.RELEASED);
      assertThat(call.time().seconds() - BAND.get(i).startSeconds).isBetween(0.09, 0.5);
    }
  }

  @Test
  void blocksAndThreadsChangeNothing() {
    float[] iq = Air.noisy(band(BAND, RATE_HZ), 0.05);
    assertThat(receive(iq, RATE_HZ, 346, ForkJoinPool.commonPool()))
        .isNotEmpty()
        .isEqualTo(receive(iq, RATE_HZ, iq.length, Runnable::run));
  }

  @Test
  void theMirrorImageThatIqImbalanceGivesIsNoSecondCall() {
    float[] iq = band(List.of(new Carrier(DMR, false, 12_000, 0, 0)), 48_000);
    for (int i = 0; i < iq.length; i += 2) {
      iq[i] *= 1.03f;
    }
    assertThat(receive(Air.noisy(iq, 0.001), 48_000, 4096, Runnable::run))
        .isNotEmpty()
        .allMatch(heard -> heard.offsetHz() > 0);
  }

  @Test
  void takesABandAsNarrowAsASoundCard() {
    float[] iq = band(List.of(new Carrier(DPMR, false, -15_000, 0, 0)), 48_000);
    assertThat(receive(Air.noisy(iq, 0.1), 48_000, 4096, Runnable::run))
        .filteredOn(heard -> heard.event() instanceof Call)
        .singleElement()
        .matches(heard -> Math.abs(heard.offsetHz() + 15_000) < 100);
  }

  private static float[] band(List<Carrier> carriers, int rateHz) {
    float[] band = new float[2 * 5 * rateHz / 2];
    for (int i = 0; i < carriers.size(); i++) {
      Carrier carrier = carriers.get(i);
      float[] iq = Air.call(carrier.protocol, carrier.repeater, 100 + i, 36, rateHz);
      new Mixer(carrier.offsetHz, rateHz).apply(iq, 0, iq, 0, iq.length);
      int start = 2 * (int) (carrier.startSeconds * rateHz);
      float gain = (float) Math.pow(10, carrier.db / 20);
      for (int n = 0; n < Math.min(iq.length, band.length - start); n++) {
        band[start + n] += gain * iq[n];
      }
    }
    return band;
  }

  private static List<WidebandEvent> receive(float[] iq, int rateHz, int block, Executor executor) {
    List<WidebandEvent> events = new ArrayList<>();
    WidebandReceiver receiver =
        WidebandReceiver.builder().sampleRateHz(rateHz).executor(executor).build(events::add);
    for (int at = 0; at < iq.length; at += block) {
      receiver.push(iq, at, Math.min(block, iq.length - at));
    }
    receiver.flush();
    return events;
  }
}
