package org.pmrstack.chip.sicomm.internal;

import org.pmrstack.chip.sicomm.Field;
import org.pmrstack.phy.Bits;

/** The values of WORK_MODE and CHIP_LOWPWR (SCT3288 sections 1.2.13, 1.2.16, 2.11 and 2.14). */
public final class WorkModes {
  public static final int IDLE = 0;
  public static final int RECEIVE = 1;
  public static final int TRANSMIT = 2;
  public static final int DUPLEX = 3;

  public static final int DEBUG_SINE = 1;
  public static final int DEBUG_FS1 = 2;

  /** dPMR's bit error test. Its pattern is not named; we take it for PN9, as is DMR's. */
  public static final int DEBUG_BER = 5;

  public static final int DEBUG_TONE = 9;
  public static final int DEBUG_SILENCE = 10;
  public static final int DEBUG_PN9 = 11;
  public static final int DEBUG_PN9_1_PERCENT = 14;

  /** In both the modem's and the audio's half of the byte. */
  public static final int CODEC_LOOP = 1;

  /** In the audio's half. */
  public static final int VOCODER_LOOP = 3;

  /** The deepest low power mode from which a command wakes the chip. */
  public static final int POWER_IDLE = 4;

  public static final int POWER_SLEEP = 5;
  public static final int POWER_HALT = 6;

  /** As DIGC_FS1, this makes {@link #DEBUG_FS1} send +3 +3 -3 -3. */
  public static final Bits DEVIATION_FS1 = Bits.fromHex("5F".repeat(6));

  private WorkModes() {}

  /** Whether this WORK_MODE has neither a loop nor a test pattern in the place of calls. */
  public static boolean carriesCalls(Field workMode) {
    int debug = workMode.number("debug");
    return !workMode.flag("modem_loop")
        && !workMode.flag("audio_loop")
        && (debug == 0 || debug == DEBUG_TONE || debug == DEBUG_SILENCE);
  }

  public static boolean isBitErrorTest(int debug) {
    return debug == DEBUG_BER || debug == DEBUG_PN9 || debug == DEBUG_PN9_1_PERCENT;
  }
}
