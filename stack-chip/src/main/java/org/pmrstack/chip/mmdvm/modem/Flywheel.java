package org.pmrstack.chip.mmdvm.modem;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.pmrstack.chip.mmdvm.wire.MmdvmFrame;
import org.pmrstack.chip.mmdvm.wire.MmdvmMessage;
import org.pmrstack.chip.mmdvm.wire.MmdvmMode;
import org.pmrstack.chip.mmdvm.wire.MmdvmType;
import org.pmrstack.phy.Bits;

/**
 * The rhythm in which a modem delivers one channel. After a sync word it goes on by counting,
 * signal or not, and some frames later says that the signal is lost.
 */
abstract class Flywheel {
  /** The receiver has reported a frame this long after the next one was to start. */
  private static final double PATIENCE_SECONDS = 0.06;

  private static final double TOLERANCE_SECONDS = 0.003;

  private final MmdvmType data;
  private final MmdvmType lost;
  private final double periodSeconds;
  private final int mostWithoutSync;
  private final Bits noSignal;
  private final Consumer<MmdvmMessage> host;
  private boolean turning;
  private int sinceSync;

  /** When the last frame that was counted began. */
  private double counted;

  Flywheel(MmdvmType data, Consumer<MmdvmMessage> host) {
    boolean nxdn = data == MmdvmType.NXDN_DATA;
    this.data = data;
    this.host = host;
    lost = MmdvmType.of(data.code() + 1).orElseThrow();
    periodSeconds = (nxdn ? MmdvmMode.NXDN : MmdvmMode.DMR).periodSeconds();
    mostWithoutSync = nxdn ? 4 : 12;
    // What the firmware's slicer makes of silence.
    byte[] silence = new byte[nxdn ? 48 : 33];
    Arrays.fill(silence, (byte) 0xAA);
    noSignal = Bits.fromBytes(silence);
  }

  /** Delivers the next frame, in which no sync word was found. */
  abstract void deliverUnsynced(Bits bits);

  final boolean isTurning() {
    return turning;
  }

  final void stop() {
    turning = false;
  }

  final void advanceTo(double seconds) {
    while (turning && seconds > counted + 2 * periodSeconds + PATIENCE_SECONDS) {
      count(noSignal);
    }
  }

  final boolean isInStep(double startSeconds) {
    return turning
        && Math.abs(Math.IEEEremainder(startSeconds - counted, periodSeconds)) < TOLERANCE_SECONDS;
  }

  /** Fills the gap before a frame, and says whether that frame is now the next one. */
  final boolean catchUp(double startSeconds) {
    while (isInStep(startSeconds) && startSeconds - counted > 1.5 * periodSeconds) {
      count(noSignal);
    }
    return isInStep(startSeconds) && startSeconds - counted > 0.5 * periodSeconds;
  }

  /** Starts to count afresh from a frame with a sync word. */
  final void synchronise(double startSeconds) {
    turning = true;
    sinceSync = 0;
    counted = startSeconds;
  }

  /** Counts a frame without a sync word. */
  final void count(Bits bits) {
    counted += periodSeconds;
    if (++sinceSync > mostWithoutSync) {
      turning = false;
      host.accept(new MmdvmMessage.Raw(MmdvmFrame.of(lost)));
    } else {
      deliverUnsynced(bits);
    }
  }

  final void deliver(int control, Bits bits, OptionalInt rssi) {
    host.accept(new MmdvmMessage.Traffic(data, control, bits, rssi));
  }
}
