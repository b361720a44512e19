package org.pmrstack.chip.mmdvm.modem;

import java.util.OptionalInt;
import java.util.function.Consumer;
import org.pmrstack.chip.mmdvm.wire.MmdvmMessage;
import org.pmrstack.chip.mmdvm.wire.MmdvmType;
import org.pmrstack.phy.Bits;

/** Gives the host every NXDN frame, whatever its RAN and direction. */
final class NxdnDelivery extends Flywheel {
  private final OptionalInt rssi;

  NxdnDelivery(OptionalInt rssi, Consumer<MmdvmMessage> host) {
    super(MmdvmType.NXDN_DATA, host);
    this.rssi = rssi;
  }

  void hear(Bits bits, double startSeconds) {
    catchUp(startSeconds);
    synchronise(startSeconds);
    deliver(1, bits, rssi);
  }

  @Override
  void deliverUnsynced(Bits bits) {
    deliver(0, bits, rssi);
  }
}
