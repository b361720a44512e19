package org.pmrstack.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.function.ToLongFunction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pmrstack.l3.Receiver;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.Effort;
import org.pmrstack.testkit.Project;

/** Adds noise to real transmitters' IQ, and finds where each detector has lost half the frames. */
@Tag("long")
class RealSignalGainTest {
  private static final int RATE_HZ = 48_000;

  @ParameterizedTest
  @CsvSource({
    "dmr-direct-voice.cf32, DMR, 6",
    "nxdn48-voice-full-iq.wav, NXDN48, 1",
    "nxdn96-voice-full-iq.wav, NXDN96, 1"
  })
  void theSequenceDetectorLastsTwoDecibelsLonger(String name, Protocol protocol, int repeats)
      throws IOException {
    float[] iq = read(name, repeats);
    List<List<Frame>> fast = sweep(iq, protocol, Effort.FAST);
    List<List<Frame>> auto = sweep(iq, protocol, Effort.AUTO);
    ToLongFunction<Frame> good = frame -> frame.ok() ? 1 : 0;
    ToLongFunction<Frame> clean = f -> f.voice().stream().filter(v -> v.corrected() == 0).count();

    double goodDb = halfLostDb(auto, good) - halfLostDb(fast, good);
    double cleanDb = halfLostDb(auto, clean) - halfLostDb(fast, clean);
    System.out.printf(
        Locale.ROOT, "%s: good frames %.1f dB, clean voice %.1f dB%n", name, goodDb, cleanDb);
    assertThat(goodDb).isGreaterThanOrEqualTo(2);
  }

  /** The frames at each of several noise levels, 1 dB apart. */
  private static List<List<Frame>> sweep(float[] iq, Protocol protocol, Effort effort) {
    double power = 0;
    for (float value : iq) {
      power += value * value / iq.length;
    }
    List<List<Frame>> levels = new ArrayList<>();
    for (int db = -8; db <= 14; db++) {
      List<Frame> frames = new ArrayList<>();
      Receiver receiver =
          Receiver.builder()
              .sampleRateHz(RATE_HZ)
              .protocols(Set.of(protocol))
              .effort(effort)
              .build(
                  event -> {
                    if (event instanceof Frame frame) {
                      frames.add(frame);
                    }
                  });
      Random random = new Random(db);
      double rms = Math.sqrt(power * Math.pow(10, db / 10.0));
      float[] noisy = iq.clone();
      for (int i = 0; i < noisy.length; i++) {
        noisy[i] += (float) (rms * random.nextGaussian());
      }
      receiver.push(noisy, 0, noisy.length);
      receiver.flush();
      levels.add(frames);
    }
    return levels;
  }

  private static double halfLostDb(List<List<Frame>> levels, ToLongFunction<Frame> worth) {
    long[] counts = levels.stream().mapToLong(l -> l.stream().mapToLong(worth).sum()).toArray();
    double half = counts[0] / 2.0;
    int level = 1;
    while (counts[level] >= half) {
      level++;
    }
    return level - (half - counts[level]) / (counts[level - 1] - counts[level]);
  }

  private static float[] read(String name, int repeats) throws IOException {
    FloatBuffer iq = FloatBuffer.allocate(2 * 16 * RATE_HZ);
    ReadOptions options = ReadOptions.DEFAULT.withSampleRateHz(RATE_HZ);
    for (int i = 0; i < repeats; i++) {
      try (SampleReader in =
          (SampleReader) Input.open(Project.shared("captures/" + name), options)) {
        float[] block = new float[8192];
        for (int count; (count = in.read(block)) > 0; ) {
          iq.put(block, 0, count);
        }
      }
    }
    return Arrays.copyOf(iq.array(), iq.position());
  }
}
