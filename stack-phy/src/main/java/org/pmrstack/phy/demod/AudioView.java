package org.pmrstack.phy.demod;

import org.jspecify.annotations.Nullable;
import org.pmrstack.phy.clean.AudioResponse;
import org.pmrstack.phy.clean.Equaliser;

/** The audio as one equaliser makes it, or as it came. */
final class AudioView {
  /** How far an equaliser's output lags behind the clock, at most. */
  static final int LAG_TICKS = Equaliser.REACH + Equaliser.BLOCK + 30;

  private final Baseband input;
  private final Baseband output;
  private final Clock clock;
  private final View view;
  private AudioResponse response = AudioResponse.FLAT;
  private @Nullable Equaliser equaliser;
  private long equalisedTo;

  AudioView(Baseband input, View.Shared shared) {
    this.input = input;
    output = new Baseband(input);
    clock = shared.clock();
    view = new View(output, shared);
  }

  View view() {
    return view;
  }

  /** The response that this view set out to undo. */
  AudioResponse response() {
    return response;
  }

  /** Null while the audio is left as it came. */
  @Nullable Equaliser equaliser() {
    return equaliser;
  }

  /** Starts afresh on another response. */
  void undo(AudioResponse found) {
    response = found;
    view.dropLocks();
    use(found.equals(AudioResponse.FLAT) ? null : Equaliser.undoing(found));
  }

  /** Changes the equaliser, for all that can still be read. */
  void use(@Nullable Equaliser better) {
    equaliser = better;
    if (better == null) {
      output.attach(input);
      return;
    }
    output.detach(clock.now());
    equalisedTo = Math.max(0, clock.now() - Baseband.MEMORY - Equaliser.REACH);
    int count = (int) (clock.now() - equalisedTo);
    System.arraycopy(
        input.real(),
        input.indexOf(equalisedTo),
        output.real(),
        output.indexOf(equalisedTo),
        count);
    follow();
  }

  /** Catches up with the clock. */
  void follow() {
    if (equaliser == null) {
      return;
    }
    long end = output.end();
    output.append(0, input.real(), input.indexOf(end), (int) (clock.now() - end));
    while (equalisedTo + Equaliser.BLOCK + Equaliser.REACH <= clock.now()) {
      equaliser.apply(
          input.real(), input.indexOf(equalisedTo), output.real(), output.indexOf(equalisedTo));
      equalisedTo += Equaliser.BLOCK;
    }
  }
}
