package org.pmrstack.cli.chip;

import org.jspecify.annotations.Nullable;
import org.pmrstack.cli.common.Failure;
import org.pmrstack.cli.common.Hertz;
import org.pmrstack.l3.radio.RadioSettings;
import org.pmrstack.l3.radio.RadioTimer;
import picocli.CommandLine.Option;

/** A mixin: the channel that a chip's radio works on. */
final class ChannelFlags {
  @Option(
      names = "--frequency",
      paramLabel = "HZ",
      converter = Hertz.class,
      description =
          "The frequency that an MMDVM is tuned to, such as 433.45M. There is no default.")
  @Nullable Double frequencyHz;

  @Option(
      names = "--code",
      paramLabel = "N",
      description = "The colour code, RAN or user code (default 1).")
  int code = 1;

  @Option(names = "--repeater", description = "Work through a repeater.")
  boolean repeater;

  @Option(names = "--slot", paramLabel = "N", description = "The DMR timeslot, 1 or 2.")
  @Nullable Integer slot;

  @Option(
      names = "--time-out",
      paramLabel = "S",
      description = "Stop transmitting after so long (default 180); 0 for never.")
  double timeOutSeconds = 180;

  RadioSettings.Builder settings(LinkOptions link, int id) {
    RadioSettings.Builder radio =
        RadioSettings.builder(link.protocol, id)
            .code(code)
            .timer(RadioTimer.TIME_OUT, timeOutSeconds);
    if (repeater || slot != null) {
      radio.mode(repeater ? RadioSettings.Mode.REPEATER : RadioSettings.Mode.TDMA_DIRECT);
    }
    return slot == null ? radio : radio.slot(slot);
  }

  /** Hands the frequency to the driver. One that only listens is given none to send on. */
  void tune(LinkOptions link, boolean transmits) {
    if (frequencyHz != null) {
      String hz = String.valueOf(Math.round(frequencyHz));
      link.options.putIfAbsent("rx-hz", hz);
      if (transmits && !repeater) {
        link.options.putIfAbsent("tx-hz", hz);
      }
    }
    if (link.isMmdvm()) {
      Failure.require(link.options.containsKey("rx-hz"), "give --frequency, as in 433.45M");
      Failure.require(
          !transmits || link.options.containsKey("tx-hz"),
          "give the frequency to send on, as in --option tx-hz=431450000");
      Failure.require(
          transmits || !link.options.containsKey("tx-hz"), "listen never sends; leave tx-hz out");
    }
  }
}
