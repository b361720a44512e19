package org.pmrstack.phy.demod;

import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import org.pmrstack.phy.SymbolMap;
import org.pmrstack.phy.clean.Equaliser;
import org.pmrstack.phy.clean.EqualiserTraining;

/** Improves a view's equaliser from the frames that are read through it, in ever longer lessons. */
final class AudioTrainer {
  /** About eight symbols for each tap that is learnt. */
  private static final int FIRST_LESSON_SYMBOLS = 350;

  private static final int LONGEST_LESSON_SYMBOLS = 5600;

  /** Audio that reads as well as this is left as it came. */
  private static final double CLEAN_ERROR_RMS = 0.26;

  /** Audio is first touched only for a clear gain, as noise alone gives a slight one. */
  private static final double MAX_FIRST_ERROR_SHARE = 0.6;

  /**
   * And only if that opens the eye. A filter also lessens the error of clicks, by turning all down,
   * and would leave the receiver deaf to the weak signal that it was learnt from.
   */
  private static final double MAX_FIRST_ERROR_RMS = 0.7;

  private static final double MAX_ERROR_SHARE = 0.97;

  private static final double QUICK_ERROR_SHARE = 0.85;

  /** After a lesson that brought nothing, so many times its symbols are let by. */
  private static final int REST_LESSONS = 4;

  /** The ticks on either side of a frame that a lesson reads. */
  private static final int REACH_TICKS = Equaliser.REACH + 10 * DiscriminatorDetector.REACH_SYMBOLS;

  private final AudioView audio;
  private final Clock clock;
  private final Deque<Confirmation> waiting = new ArrayDeque<>();
  private @Nullable EqualiserTraining lesson;
  private int lessonRateHz;
  private int lessonSymbols = FIRST_LESSON_SYMBOLS;
  private long restSymbols;

  AudioTrainer(AudioView audio, Clock clock) {
    this.audio = audio;
    this.clock = clock;
  }

  void offer(Confirmation frame) {
    if (restSymbols > 0) {
      restSymbols -= frame.span().count();
    } else if (audio.equaliser() != null || frame.detection().errorRms() > CLEAN_ERROR_RMS) {
      waiting.add(frame);
    }
  }

  /** Learns from the frames whose surroundings have arrived. Says whether a lesson ended. */
  boolean step() {
    while (!waiting.isEmpty()) {
      Confirmation frame = waiting.peek();
      Fit fit = frame.detection().fit();
      if (fit.centreOf(frame.span().end()) + REACH_TICKS > clock.horizon()) {
        return false;
      }
      waiting.remove();
      boolean buffered = fit.centreOf(frame.span().first()) > clock.now() - Baseband.MEMORY;
      if (buffered && learn(frame)) {
        return true;
      }
    }
    return false;
  }

  private boolean learn(Confirmation frame) {
    Detectors detectors = frame.detectors();
    int rateHz = detectors.waveform().symbolRateHz();
    if (lesson == null || rateHz != lessonRateHz) {
      lesson = new EqualiserTraining(detectors.tuner().ticksPerSymbol());
      lessonRateHz = rateHz;
    }
    float[] levels = SymbolMap.levels(frame.detection().bits().hard());
    double first = frame.span().first() - lesson.reach() / 2.0;
    int count = 2 * (levels.length + lesson.reach());
    lesson.add(detectors.discriminator().halves(frame.detection().fit(), first, count), levels);
    boolean complete = lesson.symbols() >= lessonSymbols;
    if (complete) {
      conclude(lesson, frame.detection().errorRms());
    }
    return complete;
  }

  private void conclude(EqualiserTraining finished, double errorRms) {
    EqualiserTraining.Correction correction = finished.solve();
    Equaliser before = audio.equaliser();
    boolean helps =
        before == null
            ? correction.errorShare() < MAX_FIRST_ERROR_SHARE
                && correction.errorRms() < MAX_FIRST_ERROR_RMS
            : correction.errorShare() < MAX_ERROR_SHARE;
    lesson = null;
    if (helps) {
      audio.use((before == null ? Equaliser.identity() : before).followedBy(correction.taps()));
    } else if (before == null || lessonSymbols == LONGEST_LESSON_SYMBOLS) {
      restSymbols = (long) REST_LESSONS * lessonSymbols;
      waiting.clear();
    }
    // Short lessons go on for as long as the eye is poor and each brings much.
    if (errorRms < CLEAN_ERROR_RMS || correction.errorShare() > QUICK_ERROR_SHARE) {
      lessonSymbols = Math.min(LONGEST_LESSON_SYMBOLS, 2 * lessonSymbols);
    }
  }
}
