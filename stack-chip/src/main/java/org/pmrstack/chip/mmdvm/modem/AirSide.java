package org.pmrstack.chip.mmdvm.modem;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.pmrstack.chip.mmdvm.wire.MmdvmConfig;
import org.pmrstack.chip.mmdvm.wire.MmdvmConfig.Setting;
import org.pmrstack.chip.mmdvm.wire.MmdvmMessage;
import org.pmrstack.chip.mmdvm.wire.MmdvmMessage.Traffic;
import org.pmrstack.chip.mmdvm.wire.MmdvmMode;
import org.pmrstack.chip.mmdvm.wire.MmdvmType;
import org.pmrstack.l2.AirFrame;
import org.pmrstack.l2.dmr.Burst;
import org.pmrstack.l2.dmr.DataBurst;
import org.pmrstack.l2.dmr.DataType;
import org.pmrstack.l2.dmr.OutboundBurst;
import org.pmrstack.l2.nxdn.Framing;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.radio.port.Link;
import org.pmrstack.phy.Bits;

/** A modem's receivers and transmitters, as at power-on. */
final class AirSide {
  final DuplexSender duplex;
  private final boolean hotspot;
  private final Consumer<MmdvmMessage> host;
  private final Exciter dmrExciter;
  private final Exciter nxdnExciter;
  private final QueueSender simplex;
  private final QueueSender nxdn;
  private final List<DmrDelivery> slots;
  private final NxdnDelivery nxdnDelivery;

  /** A simplex modem hears nothing that began before this. */
  private double deafUntilSeconds;

  AirSide(BoardModel model, Link dmrModulator, Link nxdnModulator, Consumer<MmdvmMessage> host) {
    this.host = host;
    hotspot = model.hotspot();
    dmrExciter = new Exciter(MmdvmMode.DMR, dmrModulator);
    nxdnExciter = new Exciter(MmdvmMode.NXDN, nxdnModulator);
    duplex = new DuplexSender(dmrExciter);
    simplex = new QueueSender(MmdvmMode.DMR, dmrExciter);
    nxdn = new QueueSender(MmdvmMode.NXDN, nxdnExciter);
    slots = List.of(new DmrDelivery(1, model.rssi(), host), new DmrDelivery(2, model.rssi(), host));
    nxdnDelivery = new NxdnDelivery(model.rssi(), host);
  }

  boolean isTransmitting() {
    return duplex.isTransmitting() || simplex.isTransmitting() || nxdn.isTransmitting();
  }

  boolean hasCarrier() {
    return nxdnDelivery.isTurning() || slots.stream().anyMatch(Flywheel::isTurning);
  }

  /** The frames that wait in the queue for this type. */
  int queued(MmdvmType data) {
    return switch (data) {
      case DMR_DATA1 -> duplex.queued(1);
      case DMR_DATA2 -> duplex.queued(2) + simplex.queue.size();
      default -> nxdn.queue.size();
    };
  }

  /** Queues a frame, unless its queue already holds so many. */
  boolean add(Traffic traffic, MmdvmConfig config, int most) {
    if (traffic.type() != MmdvmType.NXDN_DATA && !config.has(MmdvmConfig.SIMPLEX)) {
      return duplex.add(traffic.type() == MmdvmType.DMR_DATA1 ? 1 : 2, traffic.bits(), most);
    }
    QueueSender sender = traffic.type() == MmdvmType.NXDN_DATA ? nxdn : simplex;
    return sender.queue.size() < most && sender.queue.add(traffic.bits());
  }

  /** Makes one mode's receiver forget its signal, without a word to the host. */
  void stopHearing(MmdvmMode mode) {
    if (mode == MmdvmMode.DMR) {
      slots.forEach(Flywheel::stop);
    } else {
      nxdnDelivery.stop();
    }
  }

  /** Lets one mode's time pass. A mode keys up only once the other has finished. */
  void advanceTo(MmdvmMode mode, double seconds, MmdvmConfig config) {
    double preambleSeconds = MmdvmConfig.preambleSeconds(config.get(Setting.TX_DELAY));
    boolean isSimplex = config.has(MmdvmConfig.SIMPLEX);
    if (isSimplex && isTransmitting()) {
      deafUntilSeconds = seconds;
      stopHearing(mode);
    }
    if (mode == MmdvmMode.DMR) {
      dmrExciter.advanceTo(seconds);
      if (!nxdn.isTransmitting()) {
        simplex.advance(preambleSeconds, 0);
        duplex.advance(config.get(Setting.COLOUR_CODE));
      }
      slots.forEach(slot -> slot.advanceTo(seconds));
    } else {
      nxdnExciter.advanceTo(seconds);
      if (nxdn.isTransmitting() || !isTransmitting()) {
        nxdn.advance(preambleSeconds, isSimplex ? 0 : config.get(Setting.NXDN_HANG));
      }
      nxdnDelivery.advanceTo(seconds);
    }
  }

  /**
   * Takes a frame from our receiver. One that passed its check is coded afresh, so that the host's
   * hard-decision decoders keep what soft decoding gained.
   */
  void hear(MmdvmMode mode, Frame frame, MmdvmConfig config) {
    AirFrame typed = frame.typed().orElse(null);
    Bits bits = typed != null && frame.ok() ? typed.encode() : frame.received();
    double start = frame.time().seconds();
    if (start < deafUntilSeconds) {
      return;
    }
    if (mode == MmdvmMode.NXDN && bits.length() == Framing.FRAME_BITS) {
      nxdnDelivery.hear(bits, start);
    } else if (typed instanceof Burst burst && isFromMobile(frame)) {
      hearDmr(burst, bits, start, config);
    } else if (typed instanceof OutboundBurst tierOne && frame.channel().slot().isEmpty()) {
      Bits bare = bits.slice(bits.length() - Burst.BITS, bits.length());
      hearDmr(tierOne.burst(), bare, start + (bits.length() - Burst.BITS) / 9600.0, config);
    }
  }

  /** Only a base station's bursts and those of TDMA direct mode name their slot. */
  private boolean isFromMobile(Frame frame) {
    OptionalInt slot = frame.channel().slot();
    return slot.isEmpty() || hotspot && slot.getAsInt() == 2;
  }

  private void hearDmr(Burst burst, Bits bits, double start, MmdvmConfig config) {
    int colourCode = config.get(Setting.COLOUR_CODE);
    if (config.has(MmdvmConfig.SIMPLEX)) {
      slots.get(1).hear(burst, bits, start, colourCode);
    } else if (duplex.isTransmitting()) {
      int slot = duplex.slotAt(start, config.get(Setting.DMR_DELAY));
      if (slot != 0) {
        slots.get(slot - 1).hear(burst, bits, start, colourCode);
      }
    } else if (burst instanceof DataBurst data
        && data.payload().type() == DataType.CSBK
        && data.colourCode() == colourCode) {
      int control = Traffic.WHILE_IDLE | Traffic.DATA_SYNC | DataType.CSBK.code();
      host.accept(new Traffic(MmdvmType.DMR_DATA1, control, bits, OptionalInt.empty()));
    }
  }
}
