package org.pmrstack.chip.sicomm.emulator;

import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.pmrstack.chip.log.Side;
import org.pmrstack.chip.sicomm.AckCode;
import org.pmrstack.chip.sicomm.Field;
import org.pmrstack.chip.sicomm.FieldId;
import org.pmrstack.chip.sicomm.Firmware;
import org.pmrstack.chip.sicomm.MalformedPacketException;
import org.pmrstack.chip.sicomm.NewEvent;
import org.pmrstack.chip.sicomm.Packet;
import org.pmrstack.chip.sicomm.SicommChip;
import org.pmrstack.chip.sicomm.internal.Addresses;
import org.pmrstack.chip.sicomm.internal.AnalogFields;
import org.pmrstack.chip.sicomm.internal.PacketHunter;
import org.pmrstack.chip.sicomm.internal.Registers;
import org.pmrstack.chip.sicomm.internal.ToneFields;
import org.pmrstack.chip.sicomm.internal.WorkModes;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.radio.soft.SoftModem;

/** A firmware from its start to its reset: answers the host, and runs the system's two halves. */
final class RunningFirmware {
  /** A DMR handheld sends in every second slot. */
  private static final double CARRIER_GAP_SECONDS = 0.07;

  private static final int NEVER = 255;
  private static final int RESERVED_POWER_MODE = 2;
  private static final int RSSI_OFFSET_DB = 137;

  private final Chip chip;
  private final Firmware firmware;
  private final Consumer<byte[]> wire;
  private final PacketHunter hunter = new PacketHunter(this::take);
  private final Addresses addresses;
  private final SystemSide.Transmitter transmitter;
  private final SystemSide.Reporter reporter;
  private final AnalogMode analog;
  private final TestModes tests;
  private boolean parity;
  private boolean resetAsked;
  private double seconds;
  private double carrierSeconds = Double.NEGATIVE_INFINITY;
  private boolean carrierReported;

  RunningFirmware(
      Firmware firmware,
      Quirks quirks,
      SoftModem air,
      SoftModem.Samples samples,
      Consumer<byte[]> wire) {
    this.firmware = firmware;
    this.wire = wire;
    chip =
        new Chip(
            firmware, new Registers(firmware), new Registers(firmware), air, this::send, quirks);
    tests = new TestModes(chip, samples);
    analog = new AnalogMode(chip, air);
    addresses = new Addresses(firmware, chip.near());
    boolean dmr = firmware.protocol() == Protocol.DMR;
    transmitter = dmr ? new DmrTransmitter(chip) : new DpmrTransmitter(chip);
    reporter =
        dmr
            ? new DmrReporter(chip, addresses, quirks.crc9Fault())
            : new DpmrReporter(chip, addresses);
    chip.tell(chip.ack(AckCode.READY));
  }

  /**
   * How real chips are known or suspected to differ from their data sheets, and what this one
   * senses.
   */
  record Quirks(
      boolean crc9Fault,
      boolean codedSpeech,
      OptionalInt rssiDbm,
      Supplier<VoiceFrame> microphone) {}

  boolean isResetAsked() {
    return resetAsked;
  }

  boolean isListening() {
    return chip.isListening() || tests.isCounting() || tests.loopsModem();
  }

  TestModes tests() {
    return tests;
  }

  /** INT0, which ends the sleep mode and no other. */
  void wake() {
    if (chip.powerMode() == WorkModes.POWER_SLEEP) {
      chip.near().put(firmware.field(FieldId.CHIP_LOWPWR, Map.of()));
    }
  }

  /** Takes the host's bytes, if there are any, and does what is due. */
  void advanceTo(double now, byte[] bytes, int count) {
    seconds = now;
    hunter.accept(bytes, count, now);
    tests.advanceTo(now);
    if (chip.isTransmitting() && !analog.isAlone()) {
      transmitter.sendUntil(now + chip.air().leadSeconds());
    }
    FieldId option = isDmr() ? FieldId.DMR_CALL_OPTION : FieldId.DPMR_CALL_OPTION;
    boolean watching = chip.isListening() && chip.near().get(option).flag("squelch");
    boolean carrier =
        watching && (now - carrierSeconds < CARRIER_GAP_SECONDS || analog.hasCarrier());
    if (carrier != carrierReported && watching) {
      chip.report(List.of(chip.event(carrier ? NewEvent.CARRIER_FOUND : NewEvent.CARRIER_LOST)));
    }
    carrierReported = carrier;
    analog.advance();
  }

  void senseCarrier() {
    carrierSeconds = seconds;
  }

  void hear(Event event) {
    if (event.channel().protocol() == Protocol.ANALOG) {
      analog.hear(event);
    } else if (chip.isListening() && !analog.isAlone()) {
      transmitter.hear(event);
      reporter.hear(event);
      if (event instanceof Call call
          && call.ending() == Call.Ending.LOST
          && reporter.follows(call.channel())
          && chip.near().get(FieldId.SYNC_MISS_CNT).number("threshold") != NEVER) {
        chip.report(List.of(chip.event(NewEvent.SYNC_LOST)));
      }
    }
  }

  private boolean take(byte[] bytes) {
    if (chip.powerMode() > WorkModes.POWER_IDLE) {
      return true;
    }
    try {
      Packet packet = Packet.parse(bytes, parity);
      answer(packet, packet.fields(firmware, Side.HOST));
      return true;
    } catch (MalformedPacketException e) {
      send(Packet.of(Packet.CONTROL, chip.ack(e.code())));
      return false;
    }
  }

  /** Only the last field is answered (section 1.2), and none after one that fails is acted on. */
  private void answer(Packet packet, List<Field> fields) {
    if (fields.isEmpty()) {
      boolean program = packet.packetType() == Packet.PROGRAM;
      send(Packet.of(packet.type(), chip.ack(program ? AckCode.UNSUPPORTED : AckCode.NO_ERROR)));
      return;
    }
    for (Field field : fields) {
      AckCode code = check(field, fields.size());
      code = code == AckCode.NO_ERROR && !isQuestion(field) ? write(field) : code;
      if (code != AckCode.NO_ERROR) {
        send(Packet.of(Packet.CONTROL, chip.ack(code)));
        return;
      }
    }
    Field last = fields.get(fields.size() - 1);
    if (isQuestion(last)) {
      send(Packet.of(packet.type() | Packet.READ, read(last, packet.type())));
    } else if (last.id() != FieldId.DIGC_DATA_FRAME && last.id() != FieldId.DPMR_SLD) {
      // Those two are answered when they go on air. This answer has the old parity setting.
      send(Packet.of(packet.type(), Field.accepted(last.id())));
    }
    parity = last.holds(FieldId.PARITY_ENABLE) ? last.flag("enable") : parity;
  }

  private AckCode check(Field field, int fieldsInPacket) {
    FieldId id = field.id();
    int otherSystem = isDmr() ? Packet.DPMR : Packet.DMR;
    boolean shared = id == FieldId.CHAN_D || id == FieldId.DIGC_FS1;
    if (!shared && firmware.write(field).packetType() == otherSystem) {
      return AckCode.UNKNOWN_COMMAND;
    }
    if (id == FieldId.PARITY_ENABLE && fieldsInPacket > 1) {
      return AckCode.PROCESSING_ERROR;
    }
    return isEmulated(field) ? AckCode.NO_ERROR : AckCode.UNSUPPORTED;
  }

  /** What the data sheets only name, or we cannot measure, is refused and not made up. */
  private boolean isEmulated(Field field) {
    boolean written = field.role() == Field.Role.VALUE;
    return switch (field.id()) {
      case FLASH_ERASE, FLASH_WRITE, Q_CID_SN, SPEECH_SAMPLES -> false;
      case SQ_LEVEL -> written || chip.quirks().rssiDbm().isPresent();
      case DC_OFFSET, AFC_CONFIG, I2C_OPERATION, DIGC_DATA_FRAME -> written;
      case CHAN_D -> written && (!ToneFields.isFiveTone(field) || TonePlayer.isDescribed(field));
      case ANALOG_TONE -> !written || TonePlayer.isDescribed(field);
      case CHIP_LOWPWR ->
          !written
              || field.number("mode") != RESERVED_POWER_MODE
                  && field.number("mode") <= WorkModes.POWER_HALT;
      case PROCESS_MODE -> !written || hasMode(field.number("mode"));
      case ANALOG_SUBAUDIO ->
          !field.flag("blind")
              && !field.flag("auto_polarity")
              && (!field.flag("tail") || field.number("tail") == AnalogFields.TAIL);
      case WORK_MODE -> !written || TestModes.isDescribed(field);
      default -> true;
    };
  }

  private boolean hasMode(int processMode) {
    return switch (processMode) {
      case 2, AnalogFields.ANALOG_MODE -> true;
      case 3 -> firmware.chip() == SicommChip.CT3258 || !isDmr();
      case AnalogFields.MIXED_MODE -> !isDmr();
      default -> false;
    };
  }

  private static boolean isQuestion(Field field) {
    return field.role() == Field.Role.QUERY
        || field.id() == FieldId.BER_REPORT
        || field.id().name().startsWith("Q_");
  }

  private Field read(Field question, int type) {
    FieldId id = question.id();
    if (id == FieldId.BER_REPORT) {
      return tests.report(question.number("duration_s"));
    } else if (id == FieldId.SQ_LEVEL) {
      int level = chip.quirks().rssiDbm().orElseThrow() + RSSI_OFFSET_DB;
      return firmware.field(id, Map.of("narrow_rssi", level, "wide_rssi", level));
    } else if (id.name().startsWith("Q_")) {
      String text = id == FieldId.Q_PRO_STR ? firmware.chip().name() : "emulated";
      return firmware.field(id, Map.of("text", text));
    }
    return ((type & Packet.FAR_END) != 0 ? chip.far() : chip.near()).get(id);
  }

  private AckCode write(Field field) {
    chip.near().put(field);
    resetAsked |= field.id() == FieldId.CHIP_RESET;
    if (field.id() == FieldId.WORK_MODE) {
      tests.restart();
    }
    if ((field.id() == FieldId.WORK_MODE || field.id() == FieldId.CHIP_LOWPWR)
        && !chip.isTransmitting()) {
      transmitter.stop();
    }
    AckCode code = addresses.accept(field);
    code = code == AckCode.NO_ERROR ? analog.accept(field) : code;
    return code == AckCode.NO_ERROR && !analog.isAlone() ? transmitter.accept(field) : code;
  }

  private void send(Packet packet) {
    wire.accept(packet.withParity(parity).toBytes());
  }

  private boolean isDmr() {
    return firmware.protocol() == Protocol.DMR;
  }
}
