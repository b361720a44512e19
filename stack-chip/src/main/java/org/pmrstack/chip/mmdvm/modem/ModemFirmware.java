package org.pmrstack.chip.mmdvm.modem;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.pmrstack.chip.log.Side;
import org.pmrstack.chip.mmdvm.wire.HotspotBands;
import org.pmrstack.chip.mmdvm.wire.MmdvmConfig;
import org.pmrstack.chip.mmdvm.wire.MmdvmConfig.Setting;
import org.pmrstack.chip.mmdvm.wire.MmdvmFrame;
import org.pmrstack.chip.mmdvm.wire.MmdvmHunter;
import org.pmrstack.chip.mmdvm.wire.MmdvmMessage;
import org.pmrstack.chip.mmdvm.wire.MmdvmMessage.Nak;
import org.pmrstack.chip.mmdvm.wire.MmdvmMessage.Status;
import org.pmrstack.chip.mmdvm.wire.MmdvmMode;
import org.pmrstack.chip.mmdvm.wire.MmdvmType;
import org.pmrstack.l3.event.Frame;

/** Answers a host's commands, from power-on. */
final class ModemFirmware {
  private static final int ACCEPTED = 0;

  /** The settings of FM, which are acknowledged; and the display's frames, which are not. */
  private static final Set<Integer> FM_SETTINGS = Set.of(0x60, 0x61, 0x62, 0x63);

  private static final Set<Integer> IGNORED = Set.of(0x80, 0x90, 0x91);

  /** What slot 1 shows in simplex. */
  private static final int UNUSED_SPACE = 10;

  private final BoardModel model;
  private final AirSide air;
  private final Consumer<MmdvmMessage> host;
  private final MmdvmHunter hunter = new MmdvmHunter(this::take);
  private MmdvmConfig config = new MmdvmConfig(2, Map.of(Setting.FLAGS, MmdvmConfig.SIMPLEX));
  private int state = MmdvmMode.IDLE;
  private double seconds;
  private double polledSeconds;

  ModemFirmware(BoardModel model, AirSide air, Consumer<MmdvmMessage> host) {
    this.model = model;
    this.air = air;
    this.host = host;
  }

  boolean isListening() {
    return model.modes().stream().anyMatch(this::mayUse);
  }

  void accept(byte[] bytes, int count) {
    hunter.accept(bytes, count);
  }

  void advanceTo(MmdvmMode mode, double now) {
    seconds = Math.max(seconds, now);
    if (seconds - polledSeconds > model.watchdogSeconds()) {
      polledSeconds = seconds;
      hunter.discard(lost -> {});
      if (state != MmdvmMode.IDLE) {
        enter(MmdvmMode.IDLE);
      }
    }
    air.advanceTo(mode, now, config);
  }

  void hear(MmdvmMode mode, Frame frame) {
    if (mayUse(mode)) {
      air.hear(mode, frame, config);
    }
  }

  private void take(MmdvmFrame frame) {
    int code = frame.type();
    if (IGNORED.contains(code)) {
      return;
    }
    int reason =
        FM_SETTINGS.contains(code)
            ? ACCEPTED
            : MmdvmType.of(code).map(type -> obey(type, frame)).orElse(Nak.UNKNOWN_TYPE);
    if (reason != ACCEPTED) {
      host.accept(new Nak(code, reason));
    } else if (FM_SETTINGS.contains(code)
        || frame.is(MmdvmType.SET_CONFIG)
        || frame.is(MmdvmType.SET_MODE)
        || frame.is(MmdvmType.SET_FREQ)) {
      host.accept(new MmdvmMessage.Ack(code));
    }
  }

  /** Returns the reason for a refusal, if there is one. */
  private int obey(MmdvmType type, MmdvmFrame frame) {
    boolean fits = type.fits(Side.HOST, frame.payloadBytes());
    MmdvmMessage message = MmdvmMessage.decode(frame);
    return switch (type) {
      case GET_VERSION -> answer(model.identity());
      case GET_STATUS -> answer(status());
      case SET_CONFIG -> fits ? configure((MmdvmConfig) message) : Nak.BAD_VALUE;
      case SET_MODE -> fits ? setMode(frame.at(3)) : Nak.BAD_VALUE;
      case SET_FREQ -> fits ? tune((MmdvmMessage.Frequencies) message) : Nak.BAD_VALUE;
      case DMR_DATA1, DMR_DATA2, NXDN_DATA ->
          fits ? queue((MmdvmMessage.Traffic) message) : Nak.BAD_VALUE;
      case DMR_SHORT_LC, DMR_START, DMR_ABORT -> fits ? steer(message) : Nak.BAD_VALUE;
      default -> Nak.UNKNOWN_TYPE;
    };
  }

  private int answer(MmdvmMessage message) {
    host.accept(message);
    return ACCEPTED;
  }

  private Status status() {
    polledSeconds = seconds;
    int flags =
        (air.isTransmitting() ? Status.TRANSMITTING : 0)
            | (air.hasCarrier() && !model.hotspot() ? Status.CARRIER : 0);
    int slot1 = space(MmdvmMode.DMR, MmdvmType.DMR_DATA1);
    return new Status(
        model.version(),
        config.get(Setting.MODES),
        state,
        flags,
        slot1 > 0 && config.has(MmdvmConfig.SIMPLEX) ? UNUSED_SPACE : slot1,
        space(MmdvmMode.DMR, MmdvmType.DMR_DATA2),
        space(MmdvmMode.NXDN, MmdvmType.NXDN_DATA));
  }

  private int space(MmdvmMode mode, MmdvmType data) {
    return isEnabled(mode) ? Math.max(0, model.space(mode) - air.queued(data)) : 0;
  }

  /** The state byte is ignored, as the firmware ignores the first. */
  private int configure(MmdvmConfig asked) {
    if (asked.version() != model.version()
        || asked.get(Setting.TX_DELAY) > MmdvmConfig.MAX_TX_DELAY
        || asked.get(Setting.COLOUR_CODE) > 15) {
      return Nak.BAD_VALUE;
    }
    if (model.hotspot() && !asked.has(MmdvmConfig.SIMPLEX)) {
      return Nak.NO_DUPLEX;
    }
    config = asked;
    enter(MmdvmMode.IDLE);
    return ACCEPTED;
  }

  private int setMode(int asked) {
    if (asked != MmdvmMode.IDLE && MmdvmMode.ofState(asked).filter(this::isEnabled).isEmpty()) {
      return Nak.BAD_VALUE;
    }
    enter(asked);
    return ACCEPTED;
  }

  /** A hotspot is content if either of the two frequencies is in its bands. */
  private int tune(MmdvmMessage.Frequencies asked) {
    boolean valid =
        (HotspotBands.contain(asked.rxHz()) || HotspotBands.contain(asked.txHz()))
            && HotspotBands.contain(asked.pagingHz());
    return valid || !model.hotspot() ? ACCEPTED : Nak.BAD_VALUE;
  }

  private int queue(MmdvmMessage.Traffic traffic) {
    MmdvmMode mode = traffic.type() == MmdvmType.NXDN_DATA ? MmdvmMode.NXDN : MmdvmMode.DMR;
    if (traffic.type() == MmdvmType.DMR_DATA1 && config.has(MmdvmConfig.SIMPLEX)) {
      return model.hotspot() ? ACCEPTED : Nak.WRONG_MODE;
    }
    if (!mayUse(mode)) {
      return Nak.WRONG_MODE;
    }
    if (state == MmdvmMode.IDLE) {
      enter(mode.state());
    }
    return air.add(traffic, config, model.space(mode) + 1) ? ACCEPTED : Nak.QUEUE_FULL;
  }

  /** The commands of a duplex carrier, which do nothing in simplex. */
  private int steer(MmdvmMessage message) {
    if (message instanceof MmdvmMessage.CodedShortLc shortLc) {
      air.duplex.setShortLc(shortLc.bits());
    } else if (message instanceof MmdvmMessage.Switch order && !model.hotspot()) {
      int value = order.value();
      if (order.type() == MmdvmType.DMR_ABORT) {
        if (value != 1 && value != 2) {
          return Nak.BAD_VALUE;
        }
        air.duplex.abort(value);
      } else if (state != MmdvmMode.DMR.state() || value > 1) {
        return Nak.BAD_VALUE;
      } else if (value == 1 && !config.has(MmdvmConfig.SIMPLEX)) {
        air.duplex.start();
      } else {
        air.duplex.stop();
      }
    }
    return ACCEPTED;
  }

  private void enter(int next) {
    state = next;
    if (next != MmdvmMode.DMR.state()) {
      air.duplex.stop();
    }
    model.modes().stream().filter(mode -> !mayUse(mode)).forEach(air::stopHearing);
    if (config.has(MmdvmConfig.DEBUG)) {
      String name = MmdvmMode.ofState(next).map(MmdvmMode::name).orElse("Idle");
      host.accept(new MmdvmMessage.Debug("Mode set to " + name, List.of()));
    }
  }

  private boolean isEnabled(MmdvmMode mode) {
    return config.enables(mode) && model.modes().contains(mode);
  }

  private boolean mayUse(MmdvmMode mode) {
    return isEnabled(mode) && (state == MmdvmMode.IDLE || state == mode.state());
  }
}
