package org.pmrstack.chip.spi.cml;

import com.google.common.collect.BiMap;
import com.google.common.collect.ImmutableBiMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.pmrstack.phy.analog.Ctcss;
import org.pmrstack.phy.analog.Dcs;
import org.pmrstack.phy.analog.SubAudio;

/** The CMX7241's numbers for DCS codes and CTCSS tones (tables 25 and 26). */
final class SubAudioCodes {
  static final int NONE = 0;
  static final int PHASE_CHANGE = 0xFD;
  static final int DCS_TURN_OFF = 0xFE;

  private static final int INVERTED_DCS = 100;
  private static final int FIRST_TONE = 201;

  /** The tones that lie between the older ones, and are numbered after them in this order. */
  private static final List<Ctcss> SPLIT_TONES =
      Stream.of(
              69.3, 62.5, 159.8, 165.5, 171.3, 177.3, 183.5, 189.9, 196.6, 199.5, 206.5, 229.1,
              254.1)
          .map(Ctcss::new)
          .toList();

  private static final BiMap<Integer, SubAudio> SIGNALS = table();

  private SubAudioCodes() {}

  static Optional<Integer> numberOf(SubAudio signal) {
    return Optional.ofNullable(SIGNALS.inverse().get(signal));
  }

  static Optional<SubAudio> signalOf(int number) {
    return Optional.ofNullable(SIGNALS.get(number));
  }

  private static BiMap<Integer, SubAudio> table() {
    ImmutableBiMap.Builder<Integer, SubAudio> all = ImmutableBiMap.builder();
    for (int i = 0; i < Dcs.STANDARD.size(); i++) {
      all.put(1 + i, Dcs.STANDARD.get(i));
      all.put(1 + i + INVERTED_DCS, new Dcs(Dcs.STANDARD.get(i).code(), true));
    }
    List<Ctcss> tones = new ArrayList<>(Ctcss.STANDARD);
    tones.removeAll(SPLIT_TONES);
    tones.addAll(SPLIT_TONES);
    for (int i = 0; i < tones.size(); i++) {
      all.put(FIRST_TONE + i, tones.get(i));
    }
    return all.buildOrThrow();
  }
}
