package org.pmrstack.chip.sicomm.driver;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import org.pmrstack.chip.ChipSettings;
import org.pmrstack.chip.link.ByteLink;
import org.pmrstack.chip.link.LinkClock;
import org.pmrstack.chip.sicomm.SicommChip;
import org.pmrstack.l3.radio.RadioSettings;
import org.pmrstack.l3.radio.SimulatedChannel;

/** Runs drivers by the time of a simulated channel, and notes what they write. */
final class Bench implements LinkClock {
  /** One write to the link, in upper-case hex. */
  record Written(double seconds, String hex) {}

  final SimulatedChannel channel;
  final List<Written> written = new ArrayList<>();
  private final List<SicommRadio> radios = new ArrayList<>();

  /** While this holds, what the chip has said waits in the link. */
  boolean linkStalled;

  Bench(SimulatedChannel channel) {
    this.channel = channel;
  }

  ChipSettings.Builder settings(SicommChip chip, RadioSettings radio, ByteLink link) {
    return ChipSettings.builder(radio).chip(chip.name()).clock(this).link(new Tap(link));
  }

  SicommRadio open(SicommChip chip, ChipSettings.Builder settings) {
    try {
      radios.add(SicommRadio.open(chip, settings.build()));
      return radios.get(radios.size() - 1);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  boolean runUntil(BooleanSupplier condition, double maxSeconds) {
    return channel.runUntil(
        () -> {
          radios.forEach(SicommRadio::poll);
          return condition.getAsBoolean();
        },
        maxSeconds);
  }

  void run(double seconds) {
    runUntil(() -> false, seconds);
  }

  void await(BooleanSupplier condition) {
    assertThat(runUntil(condition, 20)).as("it happens in time").isTrue();
  }

  <T> T await(CompletableFuture<T> future) {
    await(future::isDone);
    return future.join();
  }

  @Override
  public long nanos() {
    return Math.round(channel.seconds() * 1e9);
  }

  @Override
  public void sleep(Duration time) {
    run(time.toNanos() / 1e9);
  }

  private final class Tap implements ByteLink {
    private final ByteLink link;

    Tap(ByteLink link) {
      this.link = link;
    }

    @Override
    public void write(byte[] bytes) throws IOException {
      String hex = HexFormat.ofDelimiter(" ").withUpperCase().formatHex(bytes);
      written.add(new Written(channel.seconds(), hex));
      link.write(bytes);
    }

    @Override
    public int read(byte[] into, Duration timeout) throws IOException {
      return linkStalled ? 0 : link.read(into, timeout);
    }

    @Override
    public void close() throws IOException {
      link.close();
    }
  }
}
