package org.pmrstack.chip.sicomm.driver;

import org.jspecify.annotations.Nullable;
import org.pmrstack.l3.radio.port.AnalogLink;

/**
 * Keys an analogue call, whose speech comes from the chip's own microphone. Its packets only switch
 * a carrier on and off, so they may be sent again like any setting.
 */
final class AnalogSending implements AnalogLink {
  /** The longer of the chip's two tails, and a margin. By default it does not say when one ends. */
  private static final double TAIL_SECONDS = 0.3;

  private final Session session;
  private final ChipSetup setup;
  private final Runnable beforeKeying;
  private @Nullable Microphone talk;
  private boolean onAir;
  private double stoppedSeconds;

  AnalogSending(Session session, ChipSetup setup, Runnable beforeKeying) {
    this.session = session;
    this.setup = setup;
    this.beforeKeying = beforeKeying;
  }

  @Override
  public boolean carriesAudio() {
    return false;
  }

  @Override
  public void keyUp(Microphone speech) {
    beforeKeying.run();
    setup.startAnalogCall().forEach(session::require);
    talk = speech;
    onAir = true;
  }

  @Override
  public boolean isOnAir() {
    return onAir;
  }

  /** Only a session that fails or closes cuts a call, and either takes the chip off the air. */
  @Override
  public void cut() {
    talk = null;
    onAir = false;
  }

  boolean isTalking() {
    return talk != null;
  }

  /** Ends the call once the user has stopped it. */
  void poll() {
    if (talk == null || talk.read(new float[0])) {
      return;
    }
    talk = null;
    session.require(setup.stopAnalogCall());
    session.add(
        (port, seconds) -> {
          stoppedSeconds = seconds;
          return true;
        });
    session.add((port, seconds) -> seconds >= stoppedSeconds + TAIL_SECONDS);
    setup.listen().forEach(session::require);
    session.add(Job.of(() -> onAir = false));
  }
}
