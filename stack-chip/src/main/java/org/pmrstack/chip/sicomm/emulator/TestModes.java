package org.pmrstack.chip.sicomm.emulator;

import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pmrstack.chip.internal.PatternSender;
import org.pmrstack.chip.sicomm.Field;
import org.pmrstack.chip.sicomm.FieldId;
import org.pmrstack.chip.sicomm.internal.WorkModes;
import org.pmrstack.l3.radio.soft.SoftModem;
import org.pmrstack.phy.Waveform;

/** The debug modes that send or count a pattern, and the modem's loop (section 2.14). */
final class TestModes {

  private static final int INVERTED_EVERY = 100;

  private final Chip chip;
  private final Waveform waveform;
  private final PatternSender sender;
  private final SoftModem.Samples samples;
  private @Nullable BitErrorCounter counter;

  TestModes(Chip chip, SoftModem.Samples samples) {
    this.chip = chip;
    this.samples = samples;
    waveform = chip.firmware().protocol().waveform().orElseThrow();
    sender = new PatternSender(chip.air(), waveform);
  }

  /** Whether the data sheets say what this WORK_MODE does. The other loops they only name. */
  static boolean isDescribed(Field workMode) {
    int debug = workMode.number("debug");
    return workMode.number("modem_loop") <= WorkModes.CODEC_LOOP
        && Set.of(0, WorkModes.CODEC_LOOP, WorkModes.VOCODER_LOOP)
            .contains(workMode.number("audio_loop"))
        && (debug <= WorkModes.DEBUG_FS1
            || debug == WorkModes.DEBUG_TONE
            || debug == WorkModes.DEBUG_SILENCE
            || WorkModes.isBitErrorTest(debug));
  }

  /** WORK_MODE has been written. The last count stays to be read until a new test starts. */
  void restart() {
    if (isCounting()) {
      counter = new BitErrorCounter(waveform, samples);
    }
  }

  boolean isCounting() {
    return chip.works(WorkModes.RECEIVE) && WorkModes.isBitErrorTest(debug());
  }

  boolean loopsModem() {
    return chip.works(WorkModes.DUPLEX) && chip.workMode().flag("modem_loop");
  }

  void hear(float[] values, int offset, int count) {
    if (counter != null && isCounting()) {
      counter.push(values, offset, count);
    }
  }

  Field report(int windowSeconds) {
    return chip.firmware()
        .field(
            FieldId.BER_REPORT,
            counter == null ? Map.of("valid", 0) : counter.report(windowSeconds));
  }

  /** The pattern is sent without a break, in DMR too. */
  void advanceTo(double seconds) {
    if (chip.works(WorkModes.TRANSMIT)
        && (debug() == WorkModes.DEBUG_FS1 || WorkModes.isBitErrorTest(debug()))) {
      sender.send(seconds, this::bitAt);
    } else {
      sender.stop();
    }
  }

  private int bitAt(long index) {
    if (debug() == WorkModes.DEBUG_FS1) {
      return PatternSender.bitOf(chip.near().get(FieldId.DIGC_FS1).data(), index);
    }
    boolean inverted =
        debug() == WorkModes.DEBUG_PN9_1_PERCENT && (index + 1) % INVERTED_EVERY == 0;
    return PatternSender.bitOf(PatternSender.PN9, index) ^ (inverted ? 1 : 0);
  }

  private int debug() {
    return chip.workMode().number("debug");
  }
}
