package org.pmrstack.chip.mmdvm.modem;

import java.util.OptionalInt;
import java.util.function.Consumer;
import org.pmrstack.chip.mmdvm.wire.MmdvmMessage;
import org.pmrstack.chip.mmdvm.wire.MmdvmMessage.Traffic;
import org.pmrstack.chip.mmdvm.wire.MmdvmType;
import org.pmrstack.l2.dmr.Burst;
import org.pmrstack.l2.dmr.DataBurst;
import org.pmrstack.l2.dmr.DataType;
import org.pmrstack.l2.dmr.Superframe;
import org.pmrstack.l2.dmr.Sync;
import org.pmrstack.phy.Bits;

/** Which bursts of one DMR slot the host gets, and with which control byte. */
final class DmrDelivery extends Flywheel {
  /** A burst out of step, this soon after one in step, is from the other timeslot. */
  private static final double NEIGHBOUR_SECONDS = 0.1;

  private final OptionalInt rssi;
  private double heardSeconds = Double.NEGATIVE_INFINITY;
  private boolean inSpeech;
  private int place;
  private int lastControl;

  DmrDelivery(int slot, OptionalInt rssi, Consumer<MmdvmMessage> host) {
    super(MmdvmType.dmrData(slot), host);
    this.rssi = rssi;
  }

  /** Takes a mobile's burst, and the bits that stand for it. */
  void hear(Burst burst, Bits bits, double startSeconds, int colourCode) {
    if (isTurning() && !isInStep(startSeconds) && startSeconds - heardSeconds < NEIGHBOUR_SECONDS) {
      return;
    }
    boolean isNext = catchUp(startSeconds);
    if (burst instanceof DataBurst data) {
      if (data.colourCode() == colourCode) {
        heardSeconds = startSeconds;
        hearData(data.payload().type(), bits, startSeconds);
      }
    } else if (burst.centre() instanceof Sync) {
      heardSeconds = startSeconds;
      begin(true, startSeconds);
      deliver(Traffic.VOICE_SYNC, bits, rssi);
    } else if (isNext && inSpeech) {
      heardSeconds = startSeconds;
      count(bits);
    }
  }

  @Override
  void deliverUnsynced(Bits bits) {
    place = (place + 1) % Superframe.BURSTS;
    int control = !inSpeech ? lastControl : place == 0 ? Traffic.VOICE_SYNC : place;
    deliver(control, bits, OptionalInt.empty());
  }

  private void hearData(DataType type, Bits bits, double startSeconds) {
    switch (type) {
      case VOICE_LC_HEADER, PI_HEADER -> begin(true, startSeconds);
      case DATA_HEADER -> begin(false, startSeconds);
      case RATE_1_2_DATA, RATE_3_4_DATA, RATE_1_DATA -> {
        if (!isTurning() || inSpeech) {
          return;
        }
        synchronise(startSeconds);
      }
      case TERMINATOR_WITH_LC -> {
        if (!isTurning() || !inSpeech) {
          return;
        }
        stop();
      }
      default -> stop();
    }
    lastControl = Traffic.DATA_SYNC | type.code();
    deliver(lastControl, bits, rssi);
  }

  private void begin(boolean speech, double startSeconds) {
    synchronise(startSeconds);
    inSpeech = speech;
    place = 0;
  }
}
