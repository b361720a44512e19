package org.pmrstack.phy;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChanneliserTest {
  private static final double SPACING_HZ = 30_000;

  @ParameterizedTest
  @CsvSource({"2, 7000", "16, 0", "16, 104000", "16, -77700", "1024, -3001234"})
  void aToneComesOutOfItsChannelUnchangedAndOutOfNoFarOne(int channels, double toneHz) {
    int threads = Thread.activeCount();
    double rateHz = channels * SPACING_HZ;
    List<float[]> steps = new ArrayList<>();
    Channeliser bank = new Channeliser(rateHz, channels, iq -> steps.add(iq.clone()));
    float[] sample = new float[2];
    for (int n = 0; n < 20 * channels; n++) {
      sample[0] = (float) Math.cos(2 * Math.PI * toneHz * n / rateHz);
      sample[1] = (float) Math.sin(2 * Math.PI * toneHz * n / rateHz);
      bank.push(sample, 0, 2);
    }
    bank.flush();

    int own = bank.nearestChannel(toneHz);
    for (int n = 12; n < 28; n++) {
      float[] iq = steps.get(n);
      double phase = 2 * Math.PI * (toneHz - bank.centreHz(own)) * n / bank.outputRateHz();
      assertThat(Math.hypot(iq[2 * own] - Math.cos(phase), iq[2 * own + 1] - Math.sin(phase)))
          .isLessThan(0.002);
      double leak = 0;
      for (int other = 0; other < channels; other++) {
        if (Math.abs(Math.IEEEremainder(toneHz - bank.centreHz(other), rateHz)) > 37_500) {
          leak = Math.max(leak, Math.hypot(iq[2 * other], iq[2 * other + 1]));
        }
      }
      assertThat(leak).isLessThan(Math.pow(10, -65 / 20.0));
    }
    assertThat(Thread.activeCount()).isLessThanOrEqualTo(threads);
  }
}
