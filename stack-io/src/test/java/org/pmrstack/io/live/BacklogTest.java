package org.pmrstack.io.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.util.concurrent.Uninterruptibles;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.OptionalDouble;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pmrstack.io.Format;
import org.pmrstack.io.Input;
import org.pmrstack.io.ReadOptions;
import org.pmrstack.io.SampleReader;
import org.pmrstack.io.Signals;
import org.pmrstack.phy.SampleKind;

@Timeout(60)
class BacklogTest {
  private static final Duration NEVER = Duration.ofHours(1);

  @Test
  void dropsAndCountsWhatHasNoRoomAndKeepsTheRestInOrder() throws Exception {
    Backlog backlog = new Backlog(SampleKind.IQ, 48_000, 3, NEVER);
    float[] values = new float[5];
    backlog.put(new float[] {1, 2, 3, 4}, 4);
    backlog.put(new float[4], 4);
    backlog.put(new float[4], 4);
    assertThat(backlog.take(values)).isEqualTo(4);
    backlog.put(new float[] {5, 6, 7, 8}, 4);
    backlog.put(new float[4], 4);
    backlog.end(new IOException("gone"));

    assertThat(backlog.overruns()).isEqualTo(2);
    assertThat(backlog.droppedSamples()).isEqualTo(6);
    assertThat(backlog.take(values)).isEqualTo(2);
    assertThat(values).startsWith(5, 6);
    assertThat(backlog.take(values)).isEqualTo(2);
    assertThat(values).startsWith(7, 8);
    assertThatThrownBy(() -> backlog.take(values)).hasMessage("gone");
  }

  @Test
  void losesNothingOfAReplayThatRunsAheadOfRealTime() throws IOException {
    byte[] bytes = new byte[800_000];
    new Random(1).nextBytes(bytes);
    Backlog backlog = new Backlog(SampleKind.AUDIO, 6000, 20_000, NEVER);
    LiveReader live = new LiveReader(open(bytes), OptionalDouble.empty(), backlog).start(w -> {});

    assertThat(Signals.distance(Signals.readAll(live), Signals.readAll(open(bytes)))).isZero();
  }

  @Test
  void followsTheWallClockOverAGapButNotOverJitter() {
    WallClock clock = new WallClock();
    clock.note(0, 1, Instant.ofEpochSecond(101));
    clock.note(1, 1, Instant.ofEpochMilli(102_100));
    clock.note(2, 1, Instant.ofEpochSecond(163));

    assertThat(clock.at(1.5)).hasValue(Instant.ofEpochMilli(101_500));
    assertThat(clock.at(2.5)).hasValue(Instant.ofEpochMilli(162_500));
  }

  @Test
  void takesBackAGapOnceTheSamplesHaveCaughtUp() {
    WallClock clock = new WallClock();
    clock.note(0, 1, Instant.ofEpochSecond(101));
    for (int second = 1; second <= 3; second++) {
      clock.note(second, 1, Instant.ofEpochSecond(104));
    }

    assertThat(clock.at(1.5)).hasValue(Instant.ofEpochMilli(101_500));
  }

  @Test
  @Tag("long")
  void putsNoSilenceIntoIqThatOnlyStalls() throws IOException {
    InputStream stalled =
        new ByteArrayInputStream(new byte[2000]) {
          @Override
          public synchronized int read(byte[] into, int offset, int wanted) {
            Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(pos == 0 ? 2500 : 0));
            return super.read(into, offset, wanted);
          }
        };
    InputStream pipe = new SequenceInputStream(new ByteArrayInputStream(new byte[2000]), stalled);
    ReadOptions options = ReadOptions.DEFAULT.withFormat(Format.CU8).withSampleRateHz(24_000);

    assertThat(Signals.readAll(LiveReader.of((SampleReader) Input.open(pipe, options), w -> {})))
        .hasSize(4000);
  }

  /** The fault is at the tenth datagram: so many stray bytes, or if none, the datagram's loss. */
  @ParameterizedTest
  @CsvSource({
    "i16, 1, 1024, 1",
    "i16, 1, 1024, 333",
    "i16, 1, 1001, 0",
    "i16, 1, 101, 7",
    "i16, 2, 1024, 1",
    "i16, 2, 1024, 2",
    "i16, 2, 1024, 3",
    "u8, 2, 1024, 5",
    "f32, 2, 1024, 4"
  })
  void bringsDatagramsIntoStepAgain(String type, int channels, int size, int stray) {
    SampleKind kind = channels == 1 ? SampleKind.AUDIO : SampleKind.IQ;
    byte[] sent = Signals.pack(Signals.samples(kind, 48_000), type);
    int sampleBytes = channels * Integer.parseInt(type.substring(1)) / 8;
    DatagramAlignment alignment = new DatagramAlignment(sampleBytes, type.equals("i16"));
    int slip = 0;
    for (int n = 0; (n + 1) * size < sent.length; n++) {
      if (n == 10 && stray == 0) {
        slip -= size;
        continue;
      } else if (n == 10) {
        slip += alignment.padding(ByteBuffer.allocate(stray)) + stray;
      }
      slip += alignment.padding(ByteBuffer.wrap(sent, n * size, size).slice());
      // The first 100 ms are silent, where a slip can be neither seen nor heard.
      if (n < 10 || n > 13 && n * size > 4800 * sampleBytes + size) {
        assertThat(slip % sampleBytes).as("datagram %d", n).isZero();
      }
    }
  }

  private static SampleReader open(byte[] bytes) throws IOException {
    ReadOptions options = ReadOptions.DEFAULT.withFormat(Format.S16).withSampleRateHz(6000);
    return (SampleReader) Input.open(new ByteArrayInputStream(bytes), options);
  }
}
