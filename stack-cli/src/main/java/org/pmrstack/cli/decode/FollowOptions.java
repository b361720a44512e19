package org.pmrstack.cli.decode;

import static org.pmrstack.cli.common.Failure.require;

import java.io.IOException;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.pmrstack.cli.common.Hertz;
import org.pmrstack.cli.common.ReceiverOptions;
import org.pmrstack.cli.common.Terminal;
import org.pmrstack.io.Input;
import org.pmrstack.io.decode.InputDecoder;
import org.pmrstack.io.live.LiveReader;
import org.pmrstack.io.log.LiveEntry;
import org.pmrstack.l3.Receiver;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.follow.SdrTuner;
import org.pmrstack.l3.follow.TrunkFollower;
import picocli.CommandLine.Option;

/** A mixin: the flags that steer rtl_tcp's tuner. */
final class FollowOptions {
  private static final double MIN_HZ = 1e6;
  private static final double MAX_HZ = 4.29e9;

  @Option(
      names = "--follow",
      description =
          "With rtl_tcp and --frequency on a trunked site's control channel: go to its calls.")
  boolean follow;

  @Option(
      names = "--scan",
      paramLabel = "HZ",
      split = ",",
      converter = Hertz.class,
      description = "With rtl_tcp: try these frequencies in turn, and stay for calls.")
  List<Double> scanHz = List.of();

  private final Terminal terminal;
  private long firstHz;

  FollowOptions(Terminal terminal) {
    this.terminal = terminal;
  }

  boolean steers() {
    return follow || !scanHz.isEmpty();
  }

  /** Refuses what cannot be followed, has the tuner left to the follower, and gets ready. */
  void prepare(String name, LiveOptions live, boolean wideband) {
    if (!steers()) {
      return;
    }
    String flag = follow ? "--follow" : "--scan";
    Double givenHz = live.frequencyHz;
    require(!follow || scanHz.isEmpty(), "--follow stays with one site; leave --scan out");
    require(!wideband, flag + " moves the tuner, and --wideband needs it still; give one");
    require(
        LiveOptions.isRtlTcp(name),
        flag + " moves a tuner; give rtl_tcp://HOST:PORT, or use --wideband for a recording");
    require(follow || givenHz == null, "--scan names the frequencies; leave --frequency out");
    require(!follow || givenHz != null, "--follow needs the control channel's --frequency");
    List<Double> frequenciesHz = givenHz == null ? scanHz : List.of(givenHz);
    require(
        frequenciesHz.stream().allMatch(hz -> hz >= MIN_HZ && hz <= MAX_HZ),
        flag + " takes frequencies of 1 MHz to 4.29 GHz, as 446.1M is");
    firstHz = Math.round(frequenciesHz.get(0));
    live.frequencyHz = (double) firstHz;
    live.steered = true;
    if (follow) {
      WarmUp.run();
    }
  }

  /** Decodes until the input ends. With addresses, only their calls take the tuner. */
  void decode(
      Input input,
      InputDecoder decoder,
      ReceiverOptions receiver,
      Receiver.Builder settings,
      List<Integer> addresses,
      Consumer<LiveEntry> entries)
      throws IOException {
    TrunkFollower.Builder follower =
        follow
            ? TrunkFollower.ofSite(firstHz)
            : TrunkFollower.ofFrequencies(scanHz.stream().map(Math::round).toList());
    if (follow) {
      Set<Protocol> digital = EnumSet.copyOf(receiver.protocols());
      digital.remove(Protocol.ANALOG);
      require(!digital.isEmpty(), "--follow is for digital sites; leave --protocol analog out");
      decoder.protocols(digital);
    }
    if (!addresses.isEmpty()) {
      follower.wanted(
          call ->
              IntStream.concat(call.source().stream(), call.target().stream())
                  .anyMatch(addresses::contains));
    }
    follower.unmappedChannels(
        channel ->
            terminal.warn(
                "channel "
                    + channel
                    + " cannot be followed; give its frequency with --channel "
                    + channel
                    + "=HZ"));
    SdrTuner tuner = ((LiveReader) input).tuner().orElseThrow();
    decoder.runTuned(follower, settings, tuner, firstHz, entries);
  }
}
