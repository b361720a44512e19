package org.pmrstack.contract;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.radio.Content;
import org.pmrstack.l3.radio.Destination;
import org.pmrstack.l3.radio.Outcome;
import org.pmrstack.l3.radio.Radio;
import org.pmrstack.l3.radio.RadioEvent;
import org.pmrstack.phy.Bits;

/** A radio's user in a test, who notes all that the radio says. */
public final class Operator {
  private final Radio radio;
  private final List<RadioEvent> events = new CopyOnWriteArrayList<>();

  /** Starts to listen. */
  public Operator(Radio radio) {
    this.radio = radio;
    radio.addListener(events::add);
  }

  /** Voice frames that all differ. */
  public static List<VoiceFrame> words(int count) {
    return IntStream.rangeClosed(1, count)
        .mapToObj(i -> new VoiceFrame(Bits.of(i * 0x9E3779B97F4A7C15L >>> 15, VoiceFrame.BITS)))
        .toList();
  }

  public Radio radio() {
    return radio;
  }

  /** Makes a whole call. */
  public CompletableFuture<Outcome> say(Destination to, List<VoiceFrame> speech) {
    CompletableFuture<Outcome> outcome = radio.startCall(to);
    speech.forEach(radio::talk);
    radio.stopCall();
    return outcome;
  }

  /** The events of one kind so far. */
  public <E extends RadioEvent> List<E> events(Class<E> kind) {
    return events.stream().filter(kind::isInstance).map(kind::cast).toList();
  }

  public boolean has(Class<? extends RadioEvent> kind) {
    return events.stream().anyMatch(kind::isInstance);
  }

  /** The speech heard so far, without its silence. */
  public List<VoiceFrame> speech() {
    return events(RadioEvent.Speech.class).stream()
        .map(speech -> speech.voice().value())
        .filter(frame -> !frame.equals(VoiceFrame.SILENCE))
        .toList();
  }

  /** The messages received so far. */
  public List<Content> inbox() {
    return events(RadioEvent.IncomingMessage.class).stream()
        .map(RadioEvent.IncomingMessage::content)
        .toList();
  }
}
