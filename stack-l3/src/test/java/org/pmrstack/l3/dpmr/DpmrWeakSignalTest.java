package org.pmrstack.l3.dpmr;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pmrstack.l2.dpmr.Communication;
import org.pmrstack.l2.dpmr.Communication.Mode;
import org.pmrstack.l2.dpmr.DpmrFrame;
import org.pmrstack.l2.dpmr.Header;
import org.pmrstack.l2.dpmr.HeaderFrame;
import org.pmrstack.l3.Receiver;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.Modulator;
import org.pmrstack.phy.SampleKind;
import org.pmrstack.phy.SampleSink;
import org.pmrstack.phy.Waveform;

/** Short calls through real modulation and white noise. */
@Tag("long")
class DpmrWeakSignalTest {
  private static final int RATE_HZ = 19_200;
  private static final int CALLS = 100;

  private final Set<String> sent = new HashSet<>();

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void findsNineCallsInTen(boolean withHeader) {
    List<String> heard = hear(5.5, withHeader);
    assertThat(heard).isSubsetOf(sent).doesNotHaveDuplicates().hasSizeGreaterThan(CALLS * 9 / 10);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void inventsNoAddressWhereManyCallsAreLost(boolean withHeader) {
    assertThat(hear(2.5, withHeader)).isNotEmpty().isSubsetOf(sent);
  }

  private List<String> hear(double ebN0Db, boolean withHeader) {
    Random random = new Random(1);
    Scene air = new Scene();
    Receiver receiver = Receiver.builder().sampleRateHz(RATE_HZ).build(air.events::add);
    double sigma = Math.sqrt(RATE_HZ / 4800.0 / Math.pow(10, ebN0Db / 10) / 2);
    SampleSink channel =
        (values, offset, count) -> {
          float[] noisy = new float[count];
          for (int i = 0; i < count; i++) {
            noisy[i] = (float) (values[offset + i] + sigma * random.nextGaussian());
          }
          receiver.push(noisy, 0, count);
        };
    Modulator modulator = new Modulator(Waveform.DPMR, SampleKind.IQ, RATE_HZ, channel);
    for (int call = 0; call < CALLS; call++) {
      Header header =
          Header.of(
              Header.Type.COMMUNICATION_START,
              random.nextInt(1 << 24),
              random.nextInt(1 << 24),
              Communication.of(Mode.VOICE));
      sent.add(header.source() + ">" + header.target());
      List<DpmrFrame> frames = Scene.speech(new HeaderFrame(call % 64, header), 8, Bits.EMPTY);
      modulator.pause(200 + random.nextInt(300));
      modulator.send(Scene.ended(frames.subList(withHeader ? 0 : 1, frames.size())));
    }
    modulator.flush();
    receiver.flush();
    return air.parties();
  }
}
