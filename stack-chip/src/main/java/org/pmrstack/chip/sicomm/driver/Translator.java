package org.pmrstack.chip.sicomm.driver;

import java.util.List;
import org.pmrstack.chip.sicomm.Field;
import org.pmrstack.l2.AirFrame;

/** The two directions between one system's frames and a chip's fields. */
final class Translator {
  private Translator() {}

  /** Turns the frames of one transmission into packets. */
  interface Sending {
    /** Returns the seconds from this frame's start to the next one's. */
    double send(AirFrame frame);
  }

  /** Turns the chip's reports back into frames. */
  interface Hearing {
    void hear(List<Field> packet);

    /** Whether the chip has named a call, and has reported neither its end nor its loss. */
    boolean isInCall();

    /** The chip has stopped listening, and will report no end. */
    void forgetCall();
  }
}
