package org.pmrstack.phy.demod;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pmrstack.phy.Impairment;
import org.pmrstack.phy.SampleSink;
import org.pmrstack.phy.Waveform;
import org.pmrstack.phy.clean.AudioResponse;
import org.pmrstack.phy.clean.BassSpectrum;
import org.pmrstack.phy.clean.Equaliser;
import org.pmrstack.phy.clean.EyeTest;
import org.pmrstack.phy.clean.ResponseFit;

/**
 * Finds and undoes a receiver's audio filters. While nothing reads well, the spectrum is watched.
 * If it shows filters other than the known ones, a second view undoes those, and both are searched.
 * Only a frame makes that guess the known view, and frames then train it.
 */
final class AudioConditioner implements Conditioner {
  /** The spectrum is measured this often, so that its segments overlap by nearly a half. */
  private static final int LOOK_TICKS = 75 * Clock.STEP_TICKS;

  /** Frames with a greater rms error lose voice bits. Pure noise gives 0.55. */
  private static final double GOOD_ERROR_RMS = 0.36;

  /** Until the eye is this open, too little is known of the filters to report them. */
  private static final double OPEN_EYE_ERROR_RMS = 0.52;

  /** A guess must read this much better than the known view did, if that read anything. */
  private static final double MAX_ERROR_RATIO = 0.9;

  /** What the known view read counts for a second. */
  private static final int RECENT_TICKS = Baseband.RATE_HZ;

  /** Guesses that no frame bears out, as from speech, come ever more seldom: down to 1.5 s. */
  private static final int MAX_LOOKS_A_GUESS = 8;

  /** The search goes back almost as far as the memory does. */
  private static final int LOOK_BACK_TICKS = Baseband.MEMORY - Baseband.RATE_HZ / 4;

  /** A guess is also judged by the eye of the last so many frames, if they are so long. */
  private static final int EYE_FRAMES = 6;

  private static final int MIN_EYE_SYMBOLS = 64;

  private final Baseband input;
  private final View.Shared shared;
  private final Clock clock;
  private final Consumer<Impairment> impairments;
  private final BassSpectrum spectrum = new BassSpectrum();
  private final Deque<Confirmation> recent = new ArrayDeque<>();
  private AudioView known;
  private AudioTrainer trainer;

  /** The other view, which is kept for the next guess when it is not on trial. */
  private @Nullable AudioView other;

  private boolean onTrial;

  /** Up to this tick, the known view had had the time to read what was there before the guess. */
  private long triedTo;

  private long revisedFrom = NONE;
  private long lastFrameAt = -RECENT_TICKS;
  private double recentErrorRms = 1;
  private int looksToGuess;
  private int vainGuesses;
  private boolean reported;

  /** Whether the last look met only silence or hiss. */
  private boolean quiet;

  AudioConditioner(Baseband input, View.Shared shared, Consumer<Impairment> impairments) {
    this.input = input;
    this.shared = shared;
    this.impairments = impairments;
    clock = shared.clock();
    known = new AudioView(input, shared);
    trainer = new AudioTrainer(known, clock);
  }

  @Override
  public long step() {
    known.follow();
    if (onTrial && other != null) {
      other.follow();
    }
    if (trainer.step() && recentErrorRms < OPEN_EYE_ERROR_RMS) {
      report();
    }
    long sinceFirstLook = clock.now() - BassSpectrum.SEGMENT;
    if (sinceFirstLook >= 0 && sinceFirstLook % LOOK_TICKS < Clock.STEP_TICKS) {
      look();
    }
    clock.setLagTicks(onTrial || known.equaliser() != null ? AudioView.LAG_TICKS : 0);
    long revised = revisedFrom;
    revisedFrom = NONE;
    return revised;
  }

  @Override
  public void copyStep(int ticks, SampleSink sink) {
    sink.push(input.real(), input.indexOf(clock.now() - Clock.STEP_TICKS), ticks);
  }

  @Override
  public void search(long fromTick, long toTick) {
    if (!onTrial || other == null) {
      known.view().search(fromTick, toTick);
    } else if (toTick <= triedTo) {
      // Of two locks on the same symbols the first is kept, and the known view has had its turn.
      other.view().search(fromTick, toTick);
      known.view().search(fromTick, toTick);
    } else {
      // The guess may be of a preamble or of the noise before, so a clean sync word overrules it.
      known.view().search(fromTick, toTick);
      other.view().search(fromTick, toTick);
    }
  }

  @Override
  public boolean keepsPolarity() {
    return known.equaliser() == null && recentErrorRms < GOOD_ERROR_RMS;
  }

  @Override
  public void confirmed(Confirmation frame) {
    double errorRms = frame.detection().errorRms();
    View view = frame.detectors().view();
    if (onTrial && other != null && view == other.view()) {
      if (!readRecently() || errorRms < MAX_ERROR_RATIO * recentErrorRms) {
        promote(other);
        recentErrorRms = errorRms;
      } else {
        endTrial();
      }
    }
    if (view == known.view()) {
      recentErrorRms = readRecently() ? (3 * recentErrorRms + errorRms) / 4 : errorRms;
      lastFrameAt = clock.now();
      trainer.offer(frame);
      if (frame.span().count() >= MIN_EYE_SYMBOLS) {
        recent.addFirst(frame);
      }
      if (recent.size() > EYE_FRAMES) {
        recent.removeLast();
      }
    }
  }

  private boolean readRecently() {
    return clock.now() - lastFrameAt < RECENT_TICKS;
  }

  private void look() {
    boolean proven = recentErrorRms < GOOD_ERROR_RMS;
    if (proven && clock.now() - lastFrameAt < LOOK_TICKS) {
      recent.clear();
      spectrum.clear();
      looksToGuess = 0;
      vainGuesses = 0;
      endTrial();
      return;
    }
    long lookFrom = clock.now() - LOOK_TICKS;
    boolean onset = quiet;
    quiet = shared.squelch().isLikeNoise(lookFrom, clock.now());
    if (quiet && shared.squelch().isEmpty(lookFrom, clock.now())) {
      endTrial();
      return;
    }
    spectrum.add(input.real(), input.indexOf(clock.now()));
    // The search goes back, so a guess can wait until there is more of a signal than its edge.
    if (--looksToGuess > 0 || quiet || onset) {
      return;
    }
    Optional<AudioResponse> guess =
        ResponseFit.betterThan(known.response(), proven, spectrum, this::eye, vainGuesses % 2 == 1);
    if (guess.isEmpty()) {
      looksToGuess = readRecently() ? backOff() : 0;
      endTrial();
      return;
    }
    looksToGuess = backOff();
    other = other == null ? new AudioView(input, shared) : other;
    other.undo(guess.get());
    onTrial = true;
    triedTo = readRecently() ? Long.MAX_VALUE : clock.now() - LOOK_TICKS;
    // A lock that reads badly would keep the search, and so the guess, from the signal.
    known.view().dropLocks();
    revisedFrom = clock.now() - LOOK_BACK_TICKS;
  }

  /** The first few guesses rest on little audio, so they follow each other at once. */
  private int backOff() {
    return Math.min(MAX_LOOKS_A_GUESS, ++vainGuesses / 2);
  }

  /** The newest frames of one waveform whose surroundings are in the memory. */
  private EyeTest eye() {
    Waveform waveform = recent.isEmpty() ? Waveform.DMR : recent.getFirst().detectors().waveform();
    EyeTest eye = new EyeTest(waveform);
    for (Confirmation frame : recent) {
      Span span = frame.span();
      long middle = (long) frame.detection().fit().centreOf(span.first() + span.count() / 2);
      boolean buffered =
          middle + eye.reach() < clock.now() && middle > clock.now() - LOOK_BACK_TICKS;
      if (buffered && frame.detectors().waveform().equals(waveform)) {
        eye.add(input.real(), input.indexOf(middle), span.count());
      }
    }
    return eye;
  }

  private void endTrial() {
    if (onTrial && other != null) {
      onTrial = false;
      other.view().dropLocks();
      revisedFrom = clock.now() - LOOK_BACK_TICKS;
    }
  }

  private void promote(AudioView guess) {
    other = known;
    known = guess;
    other.view().dropLocks();
    onTrial = false;
    vainGuesses = 0;
    looksToGuess = 0;
    trainer = new AudioTrainer(known, clock);
  }

  private void report() {
    Equaliser equaliser = known.equaliser();
    if (!reported && equaliser != null) {
      reported = true;
      // Training has the last word on de-emphasis, which a signal's own droop can mimic.
      Impairment.AudioFilter guessed = known.response().asImpairment();
      impairments.accept(
          equaliser.liftsTreble() && guessed.deEmphasisSeconds().isPresent()
              ? guessed
              : new Impairment.AudioFilter(equaliser.bassCornerHz(), OptionalDouble.empty()));
    }
  }
}
