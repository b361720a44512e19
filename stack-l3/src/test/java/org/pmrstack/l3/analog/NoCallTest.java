package org.pmrstack.l3.analog;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pmrstack.l3.event.Event;
import org.pmrstack.phy.SampleKind;
import org.pmrstack.phy.analog.FmVoice;

/** Signals that repeat at a CTCSS tone's rate, and are none. */
class NoCallTest {
  private static final int RATE_HZ = 24_000;
  private static final int SAMPLES = 3 * RATE_HZ;

  private final Random random = new Random(1);
  private final float[] iq = new float[2 * SAMPLES];

  @ParameterizedTest
  @CsvSource({"88.5, 0.8", "167.9, 0.5", "183, 0.5", "241.8, 0.3"})
  void twoCarriersThatBeat(double beatHz, double ratio) {
    for (int i = 0; i < SAMPLES; i++) {
      add(i, 1, 700.0 * i / RATE_HZ);
      add(i, ratio, (700 + beatHz) * i / RATE_HZ);
    }

    assertThat(hear()).isEmpty();
  }

  @Test
  void aPagersPreamble() {
    double hz = 0;
    double turns = 0;
    for (int i = 0; i < SAMPLES; i++) {
      int bit = i * 512 / RATE_HZ;
      boolean high = bit < 576 ? bit % 2 == 0 : new Random(bit * 7919L).nextInt(3) == 0;
      hz += 0.1 * ((high ? 4500 : -4500) - hz);
      turns += hz / RATE_HZ;
      add(i, 1, turns);
    }

    assertThat(hear()).isEmpty();
  }

  private void add(int sample, double amplitude, double turns) {
    iq[2 * sample] += amplitude * Math.cos(2 * Math.PI * turns) + 0.02 * random.nextGaussian();
    iq[2 * sample + 1] += amplitude * Math.sin(2 * Math.PI * turns) + 0.02 * random.nextGaussian();
  }

  private List<Event> hear() {
    List<Event> events = new ArrayList<>();
    AnalogReceiver receiver =
        new AnalogReceiver(
            new AnalogReceiver.Settings(SampleKind.IQ, RATE_HZ, 5000, FmVoice.NARROW, false, null),
            () -> false,
            events::add);
    receiver.push(iq, 0, iq.length);
    receiver.flush();
    return events;
  }
}
