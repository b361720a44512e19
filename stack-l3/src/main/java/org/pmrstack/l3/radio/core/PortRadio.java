package org.pmrstack.l3.radio.core;

import com.google.common.collect.Sets;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.radio.Capability;
import org.pmrstack.l3.radio.Content;
import org.pmrstack.l3.radio.Destination;
import org.pmrstack.l3.radio.Outcome;
import org.pmrstack.l3.radio.Radio;
import org.pmrstack.l3.radio.RadioEvent;
import org.pmrstack.l3.radio.RadioSettings;
import org.pmrstack.l3.radio.ReverseCommand;

/**
 * A {@link Radio} on a frame port. It hands every request to its {@link CallControl}, so that a
 * modem or a chip's driver adds only what it cannot do and when its frames have really gone.
 */
public abstract class PortRadio implements Radio {
  protected PortRadio() {}

  /** Layer 3. It is also the lock of the radio, as listeners are called with it held. */
  protected abstract CallControl control();

  /** Whether the port lets through something that layer 3 can do. It does not change. */
  protected boolean allows(Capability capability) {
    return true;
  }

  /**
   * How a request ends for the user. Layer 3 is done when its last frame is due, and a chip later.
   * It is called with the lock held, as the request is made.
   */
  protected CompletableFuture<Outcome> onceSent(CompletableFuture<Outcome> request) {
    return request;
  }

  /** Refuses what the radio lacks, with an {@link UnsupportedOperationException}. */
  protected final void require(Set<Capability> needs) {
    for (Capability needed : needs) {
      if (!control().capabilities().contains(needed) || !allows(needed)) {
        throw needed.missing();
      }
    }
  }

  @Override
  public RadioSettings settings() {
    return control().settings();
  }

  @Override
  public Set<Capability> capabilities() {
    return Sets.immutableEnumSet(Sets.filter(control().capabilities(), this::allows));
  }

  @Override
  public void addListener(Consumer<RadioEvent> listener) {
    control().addListener(listener);
  }

  @Override
  public CompletableFuture<Outcome> startCall(Destination to) {
    return request(to.needs(CallInfo.Service.VOICE), () -> control().startCall(to));
  }

  @Override
  public CompletableFuture<Outcome> startCall(Destination to, Content.Data attached) {
    require(Set.of(Capability.CALL_DATA));
    return request(to.needs(CallInfo.Service.VOICE), () -> control().startCall(to, attached));
  }

  @Override
  public CompletableFuture<Outcome> startAnalogCall() {
    return request(Set.of(Capability.ANALOG), control()::startAnalogCall);
  }

  @Override
  public void talk(VoiceFrame speech) {
    control().talk(speech);
  }

  @Override
  public void talk(float[] audio, int offset, int count) {
    control().talk(audio, offset, count);
  }

  @Override
  public void stopCall() {
    control().stopCall();
  }

  @Override
  public CompletableFuture<Outcome> send(Destination to, Content content) {
    require(Set.of(content.capability()));
    return request(to.needs(CallInfo.Service.DATA), () -> control().send(to, content));
  }

  @Override
  public CompletableFuture<Outcome> pollStatus(int address) {
    return request(Set.of(Capability.STATUS_POLL), () -> control().pollStatus(address));
  }

  @Override
  public void setStatus(int value) {
    require(Set.of(Capability.STATUS_POLL));
    control().setStatus(value);
  }

  @Override
  public CompletableFuture<Outcome> command(ReverseCommand command) {
    return request(Set.of(Capability.REVERSE_CHANNEL), () -> control().command(command));
  }

  @Override
  public void close() {
    control().close();
  }

  private CompletableFuture<Outcome> request(
      Set<Capability> needs, Supplier<CompletableFuture<Outcome>> request) {
    require(needs);
    synchronized (control()) {
      return onceSent(request.get());
    }
  }
}
