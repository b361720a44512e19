package org.pmrstack.chip.oracle.expect;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.pmrstack.chip.oracle.TestSignal;
import org.pmrstack.chip.sicomm.Field;
import org.pmrstack.chip.sicomm.FieldId;
import org.pmrstack.chip.sicomm.Firmware;
import org.pmrstack.chip.sicomm.internal.Addresses;
import org.pmrstack.chip.sicomm.internal.AnalogFields;
import org.pmrstack.chip.sicomm.internal.Registers;
import org.pmrstack.chip.sicomm.internal.WorkModes;
import org.pmrstack.l2.voice.VoiceFrame;

/** A chip's settings, as the host's writes leave them. */
public final class Settings {
  private static final int EASY = 3;

  private final Firmware firmware;
  private final Registers registers;
  private final Addresses addresses;
  private final Set<FieldId> written = EnumSet.noneOf(FieldId.class);

  public Settings(Firmware firmware) {
    this.firmware = firmware;
    registers = new Registers(firmware);
    addresses = new Addresses(firmware, registers);
  }

  public Firmware firmware() {
    return firmware;
  }

  public Registers registers() {
    return registers;
  }

  public Addresses addresses() {
    return addresses;
  }

  public void write(Field field) {
    written.add(field.id());
    registers.put(field);
    addresses.accept(field);
  }

  /** Changes one value of a field, as the chip itself does. */
  public void change(FieldId id, String name, int value) {
    Map<String, Object> values = new HashMap<>(get(id).values());
    values.put(name, value);
    registers.put(firmware.field(id, values));
  }

  public Field get(FieldId id) {
    return registers.get(id);
  }

  boolean isWritten(FieldId id) {
    return written.contains(id);
  }

  public boolean isEasy() {
    int mode = get(FieldId.PROCESS_MODE).number("mode");
    return mode == EASY || mode == AnalogFields.MIXED_MODE;
  }

  public boolean isAnalog() {
    return get(FieldId.PROCESS_MODE).number("mode") == AnalogFields.ANALOG_MODE;
  }

  /** A log may start after the work mode was set. */
  boolean maySend() {
    return !isResting()
        && (!isWritten(FieldId.WORK_MODE)
            || isTransmitting() && WorkModes.carriesCalls(get(FieldId.WORK_MODE)));
  }

  boolean isTransmitting() {
    return (get(FieldId.WORK_MODE).number("mode") & 2) != 0;
  }

  boolean isResting() {
    return get(FieldId.CHIP_LOWPWR).flag("mode");
  }

  /** The pattern that a debug mode sends in the place of calls, if it is one that we measure. */
  Optional<TestSignal> pattern() {
    int debug = isTransmitting() && !isResting() ? get(FieldId.WORK_MODE).number("debug") : 0;
    if (debug == WorkModes.DEBUG_FS1
        && get(FieldId.DIGC_FS1).data().equals(WorkModes.DEVIATION_FS1)) {
      return Optional.of(TestSignal.DEVIATION);
    } else if (debug == WorkModes.DEBUG_PN9_1_PERCENT) {
      return Optional.of(TestSignal.PN9_1_PERCENT);
    }
    return WorkModes.isBitErrorTest(debug) ? Optional.of(TestSignal.PN9) : Optional.empty();
  }

  boolean takesHostSpeech() {
    return !isWritten(FieldId.VOCODER_IO_SET)
        || get(FieldId.VOCODER_IO_SET).flag("modulator_from_host");
  }

  /** What the chip sends when the speech is its own. */
  Speech microphone(int frames) {
    int debug = get(FieldId.WORK_MODE).number("debug");
    VoiceFrame frame = debug == WorkModes.DEBUG_TONE ? VoiceFrame.TONE_1031_HZ : VoiceFrame.SILENCE;
    return Speech.of(
        frame, frames, debug != WorkModes.DEBUG_TONE && debug != WorkModes.DEBUG_SILENCE);
  }
}
