package org.pmrstack.io.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.pmrstack.io.Format;
import org.pmrstack.io.Input;
import org.pmrstack.io.ReadOptions;
import org.pmrstack.io.SampleReader;
import org.pmrstack.phy.SampleKind;
import org.pmrstack.phy.survey.Finding;
import org.pmrstack.phy.survey.Survey;

class ShiftedReaderTest {
  private static final int RATE_HZ = 240_000;

  @Test
  void theTunersSpikeIsNoSignalOffCentre() throws IOException {
    Random random = new Random(1);
    byte[] cu8 = new byte[RATE_HZ / 2];
    for (int i = 0; i < cu8.length; i++) {
      cu8[i] = (byte) Math.round(131 + 2 * random.nextGaussian());
    }
    ReadOptions options = ReadOptions.DEFAULT.withFormat(Format.CU8).withSampleRateHz(RATE_HZ);
    Survey survey = new Survey(SampleKind.IQ, RATE_HZ);
    try (SampleReader reader =
        new ShiftedReader(
            (SampleReader) Input.open(new ByteArrayInputStream(cu8), options), 15_625)) {
      float[] block = new float[4096];
      for (int count = reader.read(block); count >= 0; count = reader.read(block)) {
        survey.push(block, 0, count);
      }
    }
    assertThat(survey.findings()).containsExactly(new Finding.Noise());
  }
}
