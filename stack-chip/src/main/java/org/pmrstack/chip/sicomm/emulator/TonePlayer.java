package org.pmrstack.chip.sicomm.emulator;

import com.google.common.collect.Iterables;
import com.google.common.collect.Iterators;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.pmrstack.chip.sicomm.Field;
import org.pmrstack.chip.sicomm.FieldId;
import org.pmrstack.phy.analog.FmVoice;

/** Plays ANALOG_TONE and five-tone calls in the place of the microphone, which is silent. */
final class TonePlayer {
  private static final int FOR_EVER = 127;
  private static final int MOST_TONES = 5;

  /** An amplitude has six bits of fraction. We take 1 for the microphone's full scale. */
  private static final double UNIT = 64;

  /** Two sines for so many samples. */
  private record Step(int firstHz, int firstLevel, int secondHz, int secondLevel, int samples) {
    double at(long sample) {
      double radians = 2 * Math.PI * sample / FmVoice.RATE_HZ;
      return (firstLevel * Math.sin(firstHz * radians) + secondLevel * Math.sin(secondHz * radians))
          / UNIT;
    }
  }

  private Iterator<Step> steps = Collections.emptyIterator();
  private Step step = silence(0);
  private int position;

  /** The siren, which the top bit of the first frequency asks for, is not described. */
  static boolean isDescribed(Field field) {
    return field.id() == FieldId.ANALOG_TONE
        ? field.number("frequency_11_hz") <= Short.MAX_VALUE
        : field.number("tones") <= MOST_TONES;
  }

  /** Takes either command. A local tone is for the speaker, and so is not heard here. */
  void play(Field command) {
    stop();
    List<Step> pattern =
        command.id() == FieldId.ANALOG_TONE ? twoTones(command) : fiveTones(command);
    int repeats = command.id() == FieldId.ANALOG_TONE ? command.number("repeats") : 1;
    if (command.flag("remote") && pattern.stream().anyMatch(each -> each.samples > 0)) {
      steps =
          repeats == FOR_EVER
              ? Iterators.cycle(pattern)
              : Iterables.concat(Collections.nCopies(repeats, pattern)).iterator();
    }
  }

  /** The debug mode's 1000 Hz, at 60 % of the peak deviation. */
  void playSine() {
    stop();
    steps = Iterators.cycle(new Step(1000, (int) (0.6 * UNIT), 0, 0, FmVoice.RATE_HZ));
  }

  void stop() {
    steps = Collections.emptyIterator();
    position = step.samples;
  }

  void fill(float[] block) {
    for (int i = 0; i < block.length; i++) {
      while (position == step.samples && steps.hasNext()) {
        step = steps.next();
        position = 0;
      }
      block[i] = position < step.samples ? (float) step.at(position++) : 0;
    }
  }

  private static List<Step> twoTones(Field command) {
    return Stream.of(1, 2)
        .map(
            n ->
                new Step(
                    command.number("frequency_" + n + "1_hz"),
                    command.number("amplitude_" + n + "1"),
                    command.number("frequency_" + n + "2_hz"),
                    command.number("amplitude_" + n + "2"),
                    samples(command.number("length_" + n + "_ms"))))
        .toList();
  }

  private static List<Step> fiveTones(Field command) {
    List<Step> pattern = new ArrayList<>();
    int level = command.number("amplitude");
    for (int n = 1; n <= command.number("tones"); n++) {
      pattern.add(
          new Step(
              command.number("frequency_" + n + "1_hz"),
              level,
              command.number("frequency_" + n + "2_hz"),
              level,
              samples(command.number("tone_ms"))));
      pattern.add(silence(command.number("gap_ms")));
    }
    return pattern;
  }

  private static Step silence(int millis) {
    return new Step(0, 0, 0, 0, samples(millis));
  }

  private static int samples(int millis) {
    return millis * (FmVoice.RATE_HZ / 1000);
  }
}
