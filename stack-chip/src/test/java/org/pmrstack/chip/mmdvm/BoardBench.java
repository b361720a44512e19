package org.pmrstack.chip.mmdvm;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.pmrstack.chip.ChipSettings;
import org.pmrstack.chip.link.LinkClock;
import org.pmrstack.chip.log.LinkLog;
import org.pmrstack.chip.log.Side;
import org.pmrstack.chip.mmdvm.wire.MmdvmMessage;
import org.pmrstack.chip.mmdvm.wire.MmdvmTrace;
import org.pmrstack.l3.radio.RadioSettings;
import org.pmrstack.l3.radio.RepeaterSettings;
import org.pmrstack.l3.radio.SimulatedChannel;

/** Drivers on emulators on a simulated channel, all in the channel's time. */
final class BoardBench implements LinkClock {
  static final int HZ = 433_450_000;

  final SimulatedChannel air;
  final StringBuilder log = new StringBuilder();
  private final List<Runnable> polls = new ArrayList<>();

  BoardBench(SimulatedChannel air) {
    this.air = air;
  }

  ChipSettings.Builder settings(RadioSettings radio, MmdvmEmulator board) {
    return wire(ChipSettings.builder(radio), board).option("tx-hz", HZ);
  }

  MmdvmRadio open(ChipSettings.Builder settings) {
    try {
      MmdvmRadio radio = MmdvmRadio.open(settings.build());
      polls.add(radio::poll);
      return radio;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  MmdvmRepeater open(RepeaterSettings settings, MmdvmEmulator board) throws IOException {
    ChipSettings chip =
        wire(ChipSettings.forRepeater(settings), board).option("tx-hz", HZ + 7_000_000).build();
    MmdvmRepeater repeater = MmdvmRepeater.open(settings, chip);
    polls.add(repeater::poll);
    return repeater;
  }

  /** What the drivers have written so far. */
  <M extends MmdvmMessage> List<M> written(Class<M> kind) throws IOException {
    return MmdvmTrace.dissect(LinkLog.parse(log.toString())).stream()
        .filter(entry -> entry instanceof MmdvmTrace.Sent sent && sent.sender() == Side.HOST)
        .map(entry -> ((MmdvmTrace.Sent) entry).message())
        .filter(kind::isInstance)
        .map(kind::cast)
        .toList();
  }

  /** Runs the channel, and polls every 2.5 ms. */
  boolean runUntil(BooleanSupplier condition, double maxSeconds) {
    double end = air.seconds() + maxSeconds;
    while (!condition.getAsBoolean() && air.seconds() < end) {
      air.run(0.0025);
      polls.forEach(Runnable::run);
    }
    return condition.getAsBoolean();
  }

  void await(BooleanSupplier condition) {
    assertThat(runUntil(condition, 15)).as("it happens in time").isTrue();
  }

  void run(double seconds) {
    runUntil(() -> false, seconds);
  }

  @Override
  public long nanos() {
    return Math.round(air.seconds() * 1e9);
  }

  @Override
  public void sleep(Duration time) {
    air.run(time.toNanos() / 1e9);
  }

  private ChipSettings.Builder wire(ChipSettings.Builder settings, MmdvmEmulator board) {
    return settings.chip("mmdvm").link(board.link()).clock(this).recordTo(log).option("rx-hz", HZ);
  }
}
