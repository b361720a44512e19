package org.pmrstack.cli.encode;

import static org.pmrstack.cli.common.Failure.require;

import java.util.Collections;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pmrstack.cli.common.Failure;
import org.pmrstack.cli.common.Terminal;
import org.pmrstack.l2.Position;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.Transmitter;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.SymbolSink;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A mixin: the flags that describe the call to send. */
@SuppressWarnings("NullAway.Init")
final class CallOptions {
  private static final double DEFAULT_SECONDS = 2;
  private static final double MAX_SECONDS = 86_400;

  @Option(
      names = "--protocol",
      paramLabel = "P",
      description = "dmr, dpmr, nxdn48, nxdn96, dcr, t102 or analog.")
  @Nullable Protocol protocol;

  @Option(names = "--source", paramLabel = "N", description = "The caller's address (default 1).")
  @Nullable Integer source;

  @Option(names = "--target", paramLabel = "N", description = "The called address (default 2).")
  @Nullable Integer target;

  @Option(names = "--group", description = "The target is a group.")
  boolean group;

  @Option(
      names = "--code",
      paramLabel = "N",
      description = "The colour code, RAN or user code (default 1).")
  int code = 1;

  @Option(names = "--call-sign", paramLabel = "DIGITS", description = "For dcr: nine digits.")
  @Nullable String callSign;

  @Option(names = "--repeater", description = "Send as a base station, not as a handheld.")
  boolean repeater;

  @Option(
      names = "--slot",
      paramLabel = "N",
      description = "For dmr: timeslot 1 or 2. Without --repeater, that is TDMA direct mode.")
  @Nullable Integer slot;

  @Option(
      names = "--alias",
      paramLabel = "NAME",
      description = "For dmr and nxdn: the talker's name.")
  @Nullable String alias;

  @Option(
      names = "--position",
      paramLabel = "LAT,LON",
      description = "For dmr: the talker's position in degrees, south and west negative.")
  @Nullable String position;

  @Option(names = "--emergency", description = "Mark the call as an emergency.")
  boolean emergency;

  @Option(
      names = "--seconds",
      paramLabel = "S",
      description = "The length of the speech, a 1031 Hz tone (default 2).")
  @Nullable Double seconds;

  @Option(names = "--text", paramLabel = "T", description = "Send this text in place of speech.")
  @Nullable String text;

  @Mixin SpeechOptions speech;

  double lengthSeconds() {
    double length = seconds == null ? DEFAULT_SECONDS : seconds;
    require(length > 0 && length <= MAX_SECONDS, "--seconds must be above 0 and at most 86400");
    return length;
  }

  Protocol protocol() {
    if (protocol == null) {
      throw new Failure(
          "Missing required option: '--protocol=P'; give it, or --events or --symbols");
    }
    return protocol;
  }

  /** Whether any flag describes a call, and not only the station that sends it. */
  boolean describesCall() {
    return group
        || emergency
        || speech.scrambler.key().isPresent()
        || Stream.of(source, target, callSign, alias, position, seconds, text, speech.file)
            .anyMatch(Objects::nonNull);
  }

  Transmitter.Builder station(Protocol chosen, Terminal terminal) {
    Transmitter.Builder settings =
        Transmitter.builder(chosen).code(code).repeater(repeater).warnings(terminal::warn);
    return slot == null ? settings : settings.slot(slot);
  }

  void send(SymbolSink air, Terminal terminal) {
    Transmitter.Builder settings = station(protocol(), terminal);
    speech.scrambler.key().ifPresent(settings::scramblerKey);
    Transmitter transmitter = settings.build(air);
    if (speech.file != null) {
      require(seconds == null && text == null, "--voice takes the place of --seconds and --text");
      transmitter.sendVoice(info(), speech.frames(speech.file));
      return;
    }
    if (text != null) {
      require(seconds == null, "--seconds is the length of speech; leave it out with --text");
      require(speech.scrambler.key().isEmpty(), "--scrambler-key scrambles speech, not --text");
      require(
          alias == null && position == null, "--alias and --position go with speech, not --text");
      transmitter.sendText(info(), text);
      return;
    }
    int frames = (int) Math.ceil(lengthSeconds() * 1000 / VoiceFrame.MILLIS - 1e-6);
    transmitter.sendVoice(info(), Collections.nCopies(frames, VoiceFrame.TONE_1031_HZ));
  }

  private CallInfo info() {
    CallInfo info = CallInfo.of(CallInfo.Service.VOICE);
    if (protocol == Protocol.DCR || protocol == Protocol.T102) {
      require(source == null && target == null, protocol().id() + " has no addresses; give --code");
      info = callSign == null ? info : info.withDetail("call_sign", callSign);
    } else {
      require(callSign == null, "--call-sign is for dcr; give --source");
      info =
          info.withAddresses(source == null ? 1 : source, target == null ? 2 : target)
              .withGroup(group);
    }
    if (alias != null) {
      require(
          protocol == Protocol.DMR || protocol == Protocol.NXDN48 || protocol == Protocol.NXDN96,
          "--alias is for dmr, nxdn48 and nxdn96");
      info = info.withAlias(alias);
    }
    if (position != null) {
      require(protocol == Protocol.DMR, "--position is for dmr");
      info = info.withPosition(degrees(position));
    }
    return info.with(CallInfo.Flag.EMERGENCY, emergency);
  }

  private static Position degrees(String both) {
    String number = " *[-+]?\\d+(\\.\\d*)? *";
    require(
        both.matches(number + "," + number),
        "--position takes degrees north and east, as in 51.5,-0.12");
    int comma = both.indexOf(',');
    return new Position(
        Double.parseDouble(both.substring(0, comma)),
        Double.parseDouble(both.substring(comma + 1)));
  }
}
