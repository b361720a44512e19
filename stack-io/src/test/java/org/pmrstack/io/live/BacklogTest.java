package org.pmrstack.io.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.OptionalDouble;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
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

  private static SampleReader open(byte[] bytes) throws IOException {
    ReadOptions options = ReadOptions.DEFAULT.withFormat(Format.S16).withSampleRateHz(6000);
    return (SampleReader) Input.open(new ByteArrayInputStream(bytes), options);
  }
}
