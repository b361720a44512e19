package org.pmrstack.l3.radio;

import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.pmrstack.l2.voice.VoiceFrame;

/**
 * A two-way radio, in software or on a chip: it places calls, sends messages and says who calls.
 *
 * <p>No method waits for the air. Requests are served one at a time, in order, and each one's
 * future is completed with an {@link Outcome}, never with an exception. Listeners and futures run
 * on the thread that drives the radio; they may call the radio, and must not block. Any thread may
 * call any method.
 *
 * <p>A request is refused at once with an {@link UnsupportedOperationException} if it needs a
 * capability that the radio lacks, with an {@link IllegalArgumentException} if the system cannot
 * carry its address or content, and with an {@link IllegalStateException} if the radio is closed.
 */
public interface Radio extends AutoCloseable {
  RadioSettings settings();

  /** What this radio can do on its system. */
  Set<Capability> capabilities();

  void addListener(Consumer<RadioEvent> listener);

  /**
   * Whom a string of keys calls in the radio's numbering plan, such as {@code 123456*} or {@code
   * #9*89}. Only DMR and dPMR have such plans.
   */
  default Destination dial(String keys) {
    return Destination.of(
        settings()
            .dialler()
            .orElseThrow(
                () -> new UnsupportedOperationException("this system has no dialling plan"))
            .call(keys));
  }

  /**
   * Starts a voice call, which lasts until {@link #stopCall}. {@link RadioEvent.TalkPermit} says
   * when it has the channel. It is digital, unless the radio's system is analogue.
   *
   * @throws IllegalStateException if the call before it has neither been stopped nor ended
   */
  CompletableFuture<Outcome> startCall(Destination to);

  /** Starts a voice call that also carries slow or appended data. */
  default CompletableFuture<Outcome> startCall(Destination to, Content.Data attached) {
    throw Capability.CALL_DATA.missing();
  }

  /** Starts an analogue call with the radio's sub-audio signal, in mixed mode too. */
  default CompletableFuture<Outcome> startAnalogCall() {
    throw Capability.ANALOG.missing();
  }

  /**
   * Queues 20 ms of speech for the call that was started last. Silence is sent while none is
   * queued. Speech for a call that has been stopped, or has failed, is dropped.
   *
   * @throws IllegalStateException if that call is analogue
   */
  void talk(VoiceFrame speech);

  /**
   * The same for an analogue call: any number of samples at 8 kHz, from -1 to 1. They are copied.
   *
   * @throws IllegalStateException if that call is digital
   */
  default void talk(float[] audio, int offset, int count) {
    throw Capability.AUDIO.missing();
  }

  /** Ends the call once its queued speech has gone. Does nothing if there is no call. */
  void stopCall();

  /** Sends a text, a status or data. */
  default CompletableFuture<Outcome> send(Destination to, Content content) {
    throw content.capability().missing();
  }

  /** Sends a text message. */
  default CompletableFuture<Outcome> sendText(Destination to, String text) {
    return send(to, new Content.Text(text));
  }

  /**
   * Asks a radio for its status, which arrives as {@link RadioEvent.IncomingMessage} before the
   * request ends as {@link Outcome#CONFIRMED}. A radio that has set none refuses.
   */
  default CompletableFuture<Outcome> pollStatus(int address) {
    throw Capability.STATUS_POLL.missing();
  }

  /** Sets the status with which this radio answers when it is polled. Nothing is sent now. */
  default void setStatus(int value) {
    throw Capability.STATUS_POLL.missing();
  }

  /** Sends a command to the radio whose call is being heard, on DMR's reverse channel. */
  default CompletableFuture<Outcome> command(ReverseCommand command) {
    throw Capability.REVERSE_CHANNEL.missing();
  }

  /** Stops at once; open requests end as {@link Outcome#CANCELLED}. */
  @Override
  void close();
}
