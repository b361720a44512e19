package org.pmrstack.l3.wideband;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.pmrstack.l3.event.Protocol.DMR;
import static org.pmrstack.l3.event.Protocol.DPMR;
import static org.pmrstack.l3.event.Protocol.NXDN48;
import static org.pmrstack.l3.event.Protocol.NXDN96;

import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.Executor;
import java.util.concurrent.ForkJoinPool;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pmrstack.l2.dmr.Framer;
import org.pmrstack.l2.dmr.Framing;
import org.pmrstack.l2.dmr.csbk.Tier3.ChannelGrant;
import org.pmrstack.l2.dmr.csbk.Tier3.ChannelGrant.Kind;
import org.pmrstack.l3.Air;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.Impairment;
import org.pmrstack.phy.Modulator;
import org.pmrstack.phy.SampleKind;
import org.pmrstack.phy.Waveform;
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

  private final List<Impairment> impairments = new ArrayList<>();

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

  @ParameterizedTest
  @ValueSource(doubles = {0, 1500, -3000, 50_000})
  void hearsACallUnderADcSpikeOrBesideIt(double offsetHz) {
    float[] iq = band(List.of(new Carrier(NXDN48, false, offsetHz, -30, 0.3)), RATE_HZ);
    assertOneCall(Air.noisy(Air.withCarrier(iq, 0.3, 0, RATE_HZ), 0.01), offsetHz);
    assertThat(impairments).isSubsetOf(new Impairment.DcSpike());
  }

  @Test
  void hearsACallUnderABirdieAndAmongClicks() {
    float[] iq = band(List.of(new Carrier(DMR, true, 37_500, -40, 0.3)), RATE_HZ);
    Air.noisy(Air.withCarrier(iq, 0.05, 38_600, RATE_HZ), 0.005);
    for (int i = 0; i < iq.length; i += 2 * 1013) {
      iq[i] = 0.95f;
    }
    assertOneCall(iq, 37_500);
    assertThat(impairments)
        .hasExactlyElementsOfTypes(Impairment.Clicks.class, Impairment.SteadyCarrier.class);
  }

  @ParameterizedTest
  @ValueSource(doubles = {3, 10, 25})
  void anOverloadedTunersCopiesAreNoFurtherCalls(double overloadDb) {
    float[] iq = band(List.of(new Carrier(DPMR, false, 18_750, overloadDb, 0.3)), RATE_HZ);
    Air.noisy(iq, 0.02);
    for (int i = 0; i < iq.length; i++) {
      iq[i] = Math.max(-128, Math.min(127, Math.round(128 * iq[i]))) / 128f;
    }
    assertOneCall(iq, 18_750);
    assertThat(impairments).containsExactly(new Impairment.Clipping());
  }

  /** The carriers end at different places in a block, some before their last frame is out. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 0.03, 0.06})
  void aCallsLastFrameIsNotTakenForItsOwnCopy(double startSeconds) {
    float[] iq = band(List.of(new Carrier(NXDN48, false, 9000, 10, startSeconds)), 96_000);
    Air.noisy(iq, 0.003);
    for (int i = 0; i < iq.length; i++) {
      iq[i] = Math.max(-1, Math.min(1, iq[i]));
    }
    assertThat(receive(iq, 96_000, 4096, Runnable::run))
        .allMatch(heard -> Math.abs(heard.offsetHz() - 9000) < 100)
        .anyMatch(
            heard -> heard.event() instanceof Call call && call.ending() == Call.Ending.RELEASED);
    assertThat(impairments).containsExactly(new Impairment.Clipping());
  }

  @Test
  void tiesACallToTheGrantThatStartedIt() {
    float[] iq = band(List.of(new Carrier(DMR, true, 12_500, 0, 0.3)), 48_000);
    FloatBuffer control = FloatBuffer.allocate(iq.length);
    Framer framer =
        new Framer(
            Framing.REPEATER, 5, new Modulator(Waveform.DMR, SampleKind.IQ, 48_000, control::put));
    for (int target = 6; target < 13; target++) {
      Kind kind = Kind.GROUP_VOICE;
      framer.send(
          new ChannelGrant(kind, 70 + target, false, false, false, false, target, 100).toPayload());
    }
    new Mixer(-12_500, 48_000).apply(control.array(), 0, control.array(), 0, iq.length);
    for (int i = 0; i < iq.length; i++) {
      iq[i] += control.get(i);
    }

    Call call =
        Air.only(
                Call.class,
                receive(Air.noisy(iq, 0.05), 48_000, 4096, Runnable::run).stream()
                    .map(WidebandEvent::event)
                    .toList())
            .get(0);
    assertThat(call.info().details()).containsEntry("grant_channel", 79);
    assertThat((long) call.info().details().get("grant_offset_hz")).isCloseTo(-12_500, within(50L));
    assertThat((double) call.info().details().get("grant_time")).isCloseTo(0.18, within(0.01));
  }

  @Test
  void takesABandAsNarrowAsASoundCard() {
    float[] iq = band(List.of(new Carrier(DPMR, false, -15_000, 0, 0)), 48_000);
    assertThat(receive(Air.noisy(iq, 0.1), 48_000, 4096, Runnable::run))
        .filteredOn(heard -> heard.event() instanceof Call)
        .singleElement()
        .matches(heard -> Math.abs(heard.offsetHz() + 15_000) < 100);
  }

  private void assertOneCall(float[] iq, double offsetHz) {
    assertThat(receive(iq, RATE_HZ, 4096, Runnable::run))
        .filteredOn(heard -> heard.event() instanceof Call)
        .singleElement()
        .matches(heard -> Math.abs(heard.offsetHz() - offsetHz) < 100)
        .matches(heard -> ((Call) heard.event()).info().source().equals(OptionalInt.of(100)));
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

  private List<WidebandEvent> receive(float[] iq, int rateHz, int block, Executor executor) {
    List<WidebandEvent> events = new ArrayList<>();
    WidebandReceiver receiver =
        WidebandReceiver.builder()
            .sampleRateHz(rateHz)
            .executor(executor)
            .impairments(impairments::add)
            .build(events::add);
    for (int at = 0; at < iq.length; at += block) {
      receiver.push(iq, at, Math.min(block, iq.length - at));
    }
    receiver.flush();
    return events;
  }
}
