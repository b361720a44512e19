package org.pmrstack.cli.demo;

import static org.pmrstack.cli.common.Failure.require;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import org.pmrstack.cli.common.Terminal;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.radio.Capability;
import org.pmrstack.l3.radio.Content;
import org.pmrstack.l3.radio.Destination;
import org.pmrstack.l3.radio.Outcome;
import org.pmrstack.l3.radio.Radio;
import org.pmrstack.l3.radio.RadioEvent;
import org.pmrstack.l3.radio.RadioSettings;
import org.pmrstack.l3.radio.RadioSettings.Mode;
import org.pmrstack.l3.radio.SimulatedChannel;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** pmr demo. */
@Command(
    name = "demo",
    description = "Lets two radios call and text each other on a simulated channel.",
    sortOptions = false,
    footerHeading = "%nExamples:%n",
    footer = {"  pmr demo", "  pmr demo --protocol nxdn48 --repeater --snr 3"})
public final class DemoCommand implements Runnable {
  private static final int ALICE = 1001;
  private static final int BOB = 1002;
  private static final int SPEECH_FRAMES = 1000 / VoiceFrame.MILLIS;

  /** Longer than the longest text takes with all its tries. */
  private static final double MAX_SECONDS = 7200;

  /** Enough for a repeater to pass on the last frame. */
  private static final double PAUSE_SECONDS = 0.3;

  @Option(
      names = "--protocol",
      paramLabel = "P",
      description = "dmr (default), dpmr, nxdn48, nxdn96, dcr or t102.")
  Protocol protocol = Protocol.DMR;

  @Option(names = "--repeater", description = "Go through a repeater.")
  boolean repeater;

  @Option(
      names = "--snr",
      paramLabel = "DB",
      description = "The signal-to-noise ratio in 12.5 kHz (default 20).")
  double snrDb = 20;

  @Option(names = "--text", paramLabel = "T", description = "What Alice writes to Bob.")
  String text = "Meet me at the north gate";

  private final Terminal terminal;
  private final SimulatedChannel channel = new SimulatedChannel();

  DemoCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    require(protocol.waveform().isPresent(), "the demo is digital; choose another --protocol");
    require(!repeater || protocol != Protocol.DCR, "dcr has no repeaters; leave --repeater out");
    channel.setSnrDb(snrDb);
    if (repeater) {
      channel.addRepeater(protocol, 1, 1);
    }
    Radio alice = switchOn("Alice", ALICE);
    Radio bob = switchOn("Bob", BOB);
    // Asked for first, so that a text which cannot be sent is refused before anything is printed.
    CompletableFuture<Outcome> call = call(alice);
    if (!alice.capabilities().contains(Capability.TEXT)) {
      follow("Alice", "call", call);
      terminal.note(protocol.id() + " has no text messages");
      return;
    }
    CompletableFuture<Outcome> message =
        alice.sendText(Destination.individual(BOB).confirmed(), text);
    follow("Alice", "call", call);
    follow("Alice", "text", message);
    follow("Bob", "text", bob.sendText(Destination.individual(ALICE).confirmed(), "On my way"));
  }

  private Radio switchOn(String name, int id) {
    Mode mode = repeater ? Mode.REPEATER : Mode.DIRECT;
    Radio radio = channel.addRadio(RadioSettings.builder(protocol, id).mode(mode).build());
    List<RadioEvent.Speech> speech = new ArrayList<>();
    radio.addListener(event -> narrate(name, event, speech));
    return radio;
  }

  private CompletableFuture<Outcome> call(Radio radio) {
    Destination to =
        radio.capabilities().contains(Capability.ADDRESSING)
            ? Destination.individual(BOB)
            : Destination.everyone();
    CompletableFuture<Outcome> outcome =
        radio.startCall(
            radio.capabilities().contains(Capability.CONFIRMED_CALL) ? to.confirmed() : to);
    for (int i = 0; i < SPEECH_FRAMES; i++) {
      radio.talk(VoiceFrame.TONE_1031_HZ);
    }
    radio.stopCall();
    return outcome;
  }

  private void follow(String name, String request, CompletableFuture<Outcome> outcome) {
    require(channel.runUntil(outcome::isDone, MAX_SECONDS), "the " + request + " takes too long");
    say(name, "is done with the " + request + ": " + words(outcome.join()));
    channel.run(PAUSE_SECONDS);
  }

  private void narrate(String name, RadioEvent event, List<RadioEvent.Speech> speech) {
    if (event instanceof RadioEvent.TalkPermit) {
      say(name, "has the channel, and sends a second of test tone");
    } else if (event instanceof RadioEvent.IncomingCall call) {
      say(name, "hears a call" + from(call.call()) + ", match: " + words(call.match()));
    } else if (event instanceof RadioEvent.Speech frame) {
      speech.add(frame);
    } else if (event instanceof RadioEvent.CallEnded end) {
      long exact =
          speech.stream().filter(s -> s.voice().value().equals(VoiceFrame.TONE_1031_HZ)).count();
      String frames = exact + " of " + SPEECH_FRAMES + " voice frames came without an error";
      say(name, "hears the call end (" + words(end.ending()) + "); " + frames);
    } else if (event instanceof RadioEvent.IncomingMessage message
        && message.content() instanceof Content.Text words) {
      say(name, "gets a text" + from(message.call()) + ": " + words.text());
    }
  }

  private void say(String name, String what) {
    terminal.println(String.format(Locale.ROOT, "%6.3f s  %-5s %s", channel.seconds(), name, what));
  }

  private static String from(CallInfo call) {
    return call.source().isPresent() ? " from " + call.source().getAsInt() : "";
  }

  private static String words(Enum<?> value) {
    return value.name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
