package org.pmrstack.chip.mmdvm.verify;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pmrstack.chip.log.Place;
import org.pmrstack.chip.log.Side;
import org.pmrstack.chip.mmdvm.wire.MmdvmConfig;
import org.pmrstack.chip.mmdvm.wire.MmdvmMessage;
import org.pmrstack.chip.mmdvm.wire.MmdvmMessage.Traffic;
import org.pmrstack.chip.mmdvm.wire.MmdvmTrace;
import org.pmrstack.chip.mmdvm.wire.MmdvmType;
import org.pmrstack.l2.dmr.Burst;
import org.pmrstack.l2.dmr.Centre;
import org.pmrstack.l2.dmr.DataType;
import org.pmrstack.l2.dmr.SlotType;
import org.pmrstack.l2.dmr.Sync;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/** The frames that one end of a link wrote, by their type, and how the modem was set up. */
final class LoggedTraffic {
  /** As many bursts as the firmware's queue holds. */
  private static final int QUEUED = 11;

  /**
   * A frame in the log.
   *
   * @param optional whether it may rightly be missing from the air
   */
  record Item(Place place, Traffic traffic, boolean optional) {}

  private final Map<MmdvmType, List<Item>> items = new EnumMap<>(MmdvmType.class);
  private @Nullable MmdvmConfig config;

  LoggedTraffic(List<MmdvmTrace.Entry> log, Side sender) {
    for (MmdvmTrace.Entry entry : log) {
      if (entry instanceof MmdvmTrace.Sent sent) {
        MmdvmMessage message = sent.message();
        if (message instanceof MmdvmConfig given) {
          config = given;
        } else if (message instanceof Traffic traffic && sent.sender() == sender) {
          boolean optional = sender == Side.HOST ? isIdle(traffic) : mayBeNoise(traffic);
          of(traffic.type()).add(new Item(sent.place(), traffic, optional));
        } else if (sender == Side.HOST) {
          withdraw(message);
        }
      }
    }
  }

  List<Item> of(MmdvmType type) {
    return items.computeIfAbsent(type, any -> new ArrayList<>());
  }

  boolean isEmpty() {
    return items.values().stream().allMatch(List::isEmpty);
  }

  /** The last one in the log. */
  Optional<MmdvmConfig> config() {
    return Optional.ofNullable(config);
  }

  /** A refused frame is not sent, and an abort may leave out what is still queued. */
  private void withdraw(MmdvmMessage message) {
    if (message instanceof MmdvmMessage.Nak nak) {
      MmdvmType.of(nak.command()).ifPresent(type -> makeOptional(type, 1));
    } else if (message instanceof MmdvmMessage.Switch order
        && order.type() == MmdvmType.DMR_ABORT) {
      makeOptional(MmdvmType.dmrData(order.value()), QUEUED);
    }
  }

  private void makeOptional(MmdvmType type, int count) {
    List<Item> list = of(type);
    list.subList(Math.max(0, list.size() - count), list.size())
        .replaceAll(item -> new Item(item.place, item.traffic, true));
  }

  /** A duplex modem sends idle bursts of its own, from which the host's cannot be told. */
  private static boolean isIdle(Traffic traffic) {
    return hasSync(traffic)
        && !((Sync) centreOf(traffic.bits())).isVoice()
        && SlotType.ofBurst(SoftBits.of(traffic.bits())).value().dataType() == DataType.IDLE;
  }

  /** A modem goes on delivering, by counting, after a signal has gone. */
  private static boolean mayBeNoise(Traffic traffic) {
    return traffic.type() == MmdvmType.NXDN_DATA ? traffic.control() == 0 : !hasSync(traffic);
  }

  private static boolean hasSync(Traffic traffic) {
    return traffic.type() != MmdvmType.NXDN_DATA && centreOf(traffic.bits()) instanceof Sync;
  }

  private static Centre centreOf(Bits burst) {
    return Centre.decode(Burst.centreOf(SoftBits.of(burst)));
  }
}
