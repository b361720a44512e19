package org.pmrstack.chip.oracle.check;

import java.util.List;
import org.pmrstack.chip.oracle.meter.Anchor;
import org.pmrstack.phy.SoftBits;

/** How one system's frames are found, and what they must keep to. */
interface Rules {
  String POLARITY = "polarity";
  String SYNC = "sync";
  String FEC = "fec";
  String CRC = "crc";
  String CRC_MASK = "crc_mask";
  String ORDER = "superframe_order";
  String LINK_CONTROL = "link_control";
  String COLOUR_CODE = "colour_code";
  String CACH = "cach";
  String CACH_BUSY = "cach_busy";
  String RAN = "ran";
  String LICH = "lich";

  /** How much some bits look like a frame. */
  enum Likeness {
    NONE,
    /** Enough where a frame is due. */
    PLAUSIBLE,
    /** Enough anywhere. */
    SURE
  }

  /**
   * Where frames lie, in symbols.
   *
   * @param step from the start of one to that of the next
   * @param tail the length of the short frame that may end a run, or 0
   */
  record Grid(List<Anchor> anchors, int length, int step, int tail) {
    boolean isSlotted() {
      return step > length;
    }
  }

  Grid grid();

  /** Takes the bits of a whole frame, or of a tail. */
  Likeness likeness(SoftBits bits);

  /** The names of the rules, in the report's order. */
  List<String> names();

  /** Whether a frame that has no other on its grid may be a chance match. */
  default boolean isDoubtfulAlone(SoftBits bits) {
    return false;
  }

  /** Takes the frames that lie on one grid. */
  void judge(List<Captured> run, BlockJudge blocks, RuleTally tally);

  /** Whether the carrier should be off between these frames. */
  default boolean isPulsed(List<Captured> run) {
    return false;
  }
}
