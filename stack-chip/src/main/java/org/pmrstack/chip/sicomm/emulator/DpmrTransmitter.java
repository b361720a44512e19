package org.pmrstack.chip.sicomm.emulator;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pmrstack.chip.sicomm.AckCode;
import org.pmrstack.chip.sicomm.Field;
import org.pmrstack.chip.sicomm.FieldId;
import org.pmrstack.chip.sicomm.internal.DpmrFields;
import org.pmrstack.chip.sicomm.internal.SpeechBlocks;
import org.pmrstack.l2.dpmr.Communication.Mode;
import org.pmrstack.l2.dpmr.DpmrFrame;
import org.pmrstack.l2.dpmr.End;
import org.pmrstack.l2.dpmr.EndFrame;
import org.pmrstack.l2.dpmr.Header;
import org.pmrstack.l2.dpmr.HeaderFrame;
import org.pmrstack.l2.dpmr.PayloadFrame;
import org.pmrstack.l2.dpmr.SlowData;
import org.pmrstack.l2.dpmr.Traffic;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.phy.Bits;

/** Sends the headers, superframes and ENDs that the host orders, back to back. */
final class DpmrTransmitter implements SystemSide.Transmitter {
  private static final double BIT_RATE_HZ = 4800;

  /** From a first order to its frame. The host's later fields may be late by as much. */
  private static final double START_SECONDS = 0.03;

  private static final int MAX_ORDERS = 4 * SystemSide.QUEUE_DEPTH;

  /** A frame that is ready, or with none a payload frame that is filled when its turn comes. */
  private record Order(@Nullable DpmrFrame frame) {}

  private final Chip chip;
  private final Deque<Order> orders = new ArrayDeque<>();
  private final Deque<Field> traffic = new ArrayDeque<>();
  private final Deque<Integer> slowData = new ArrayDeque<>();
  private @Nullable Field shortData;
  private @Nullable HeaderFrame call;
  private int index;

  /** In Easy Mode superframes follow by themselves, until the call is stopped and all has gone. */
  private boolean flowing;

  private boolean stopping;
  private double next = Double.NaN;

  DpmrTransmitter(Chip chip) {
    this.chip = chip;
  }

  @Override
  public AckCode accept(Field field) {
    return switch (field.id()) {
      case CHAN_D, DIGC_DATA_FRAME, DPMR_SLD -> acceptTraffic(field);
      case DPMR_SEND_HEADER -> order(header().afterWakeUps(wakeUps()));
      case DPMR_SEND_SF -> orderSuperframe();
      case DPMR_SEND_END -> order(List.of(end()));
      case CALL_START -> {
        AckCode code = open(field, Header.Type.COMMUNICATION_START);
        flowing = code == AckCode.NO_ERROR;
        yield code;
      }
      case CALL_STOP -> {
        stopping = flowing;
        yield AckCode.NO_ERROR;
      }
      case DPMR_ACK -> open(field, Header.Type.ACKNOWLEDGEMENT);
      case CONNECT -> whole(field, Header.Type.CONNECTION_REQUEST, null);
      case DISCONNECT -> whole(field, Header.Type.DISCONNECT_REQUEST, null);
      case SYSTEM_INFO -> whole(field, header().header().headerType(), null);
      case DPMR_SEND_AD ->
          shortData == null
              ? AckCode.PROCESSING_ERROR
              : whole(field, Header.Type.CONNECTION_REQUEST, shortData);
      default -> AckCode.NO_ERROR;
    };
  }

  @Override
  public void sendUntil(double seconds) {
    if (Double.isNaN(next) && !orders.isEmpty()) {
      next = seconds + START_SECONDS;
    }
    while (next < seconds) {
      if (orders.isEmpty() && flowing) {
        continueCall();
      }
      Order order = orders.poll();
      if (order == null) {
        next = Double.NaN;
        chip.tell(chip.ack(AckCode.ALL_SENT));
      } else {
        DpmrFrame frame = order.frame() == null ? payload() : order.frame();
        if (frame instanceof HeaderFrame opening) {
          call = opening;
          index = 0;
        }

        chip.air().transmit(frame, next);
        next += 2 * frame.symbols() / BIT_RATE_HZ;
      }
    }
  }

  @Override
  public void stop() {
    orders.clear();
    traffic.clear();
    slowData.clear();
    call = null;
    flowing = false;
    stopping = false;
    next = Double.NaN;
  }

  private AckCode acceptTraffic(Field field) {
    boolean speech = field.id() == FieldId.CHAN_D;
    if (speech && !field.values().containsKey("data")) {
      return AckCode.NO_ERROR;
    } else if (traffic.size() + slowData.size() >= 2 * SystemSide.QUEUE_DEPTH) {
      return AckCode.PROCESSING_ERROR;
    } else if (field.id() == FieldId.DPMR_SLD) {
      slowData.add(field.number("slow_data"));
    } else if (speech
        ? !SpeechBlocks.holds(field, Traffic.VOICE_FRAMES)
        : !DpmrFields.fits(field)) {
      return speech ? AckCode.LENGTH_MISMATCH : AckCode.UNSUPPORTED;
    } else if (!speech && field.number("frame_type") == DpmrFields.SHORT_DATA) {
      shortData = field;
      chip.tell(Field.query(FieldId.DIGC_DATA_FRAME));
    } else if (!speech || chip.takesHostSpeech()) {
      traffic.add(field);
    }
    return AckCode.NO_ERROR;
  }

  private void continueCall() {
    if (stopping && traffic.isEmpty()) {
      flowing = false;
      stopping = false;
      order(List.of(end()));
    } else {
      orderSuperframe();
    }
  }

  private PayloadFrame payload() {
    HeaderFrame opening = call != null ? call : header();
    Mode mode = opening.header().communication().mode();
    Field given = traffic.poll();
    if (given != null && given.id() == FieldId.DIGC_DATA_FRAME) {
      chip.tell(Field.query(FieldId.DIGC_DATA_FRAME));
      return DpmrFields.payload(opening, index++, given);
    } else if (!mode.hasVoice()) {
      return DpmrFields.payload(
          opening, index++, DpmrFields.data(chip.firmware(), mode, 0, Bits.EMPTY));
    }
    int slow = mode == Mode.VOICE_AND_SLOW_DATA ? SlowData.IDLE.toField() : 0;
    if (!slowData.isEmpty()) {
      slow = slowData.remove();
      chip.tell(Field.query(FieldId.DPMR_SLD));
    }
    List<VoiceFrame> own = chip.microphone(Traffic.VOICE_FRAMES);
    Bits speech =
        Traffic.encodeVoice(given == null ? chip.fillIn(own) : SpeechBlocks.readPlain(given));
    return PayloadFrame.of(opening, index++, slow, speech);
  }

  /** Easy Mode's commands set the header type, and M, V, F and EP, by themselves. */
  private AckCode open(Field command, Header.Type type) {
    Map<String, Object> typeAndCi = new HashMap<>(chip.near().get(FieldId.DPMR_HT_CI_PM).values());
    typeAndCi.put("header_type", type.code());
    chip.near().put(chip.firmware().field(FieldId.DPMR_HT_CI_PM, typeAndCi));
    chip.near().put(chip.firmware().field(FieldId.DPMR_M_V_F_E, command.data()));
    return order(header().afterWakeUps(wakeUps()));
  }

  private AckCode whole(Field command, Header.Type type, @Nullable Field appended) {
    AckCode code = open(command, type);
    if (code == AckCode.NO_ERROR && appended != null) {
      code = order(DpmrFields.appended(header(), appended));
    }
    return code == AckCode.NO_ERROR ? order(List.of(end())) : code;
  }

  private AckCode orderSuperframe() {
    return add(Collections.nCopies(PayloadFrame.PER_SUPERFRAME, new Order(null)));
  }

  private AckCode order(List<? extends DpmrFrame> frames) {
    return add(frames.stream().map(Order::new).toList());
  }

  private AckCode add(List<Order> more) {
    if (!chip.isTransmitting() || orders.size() + more.size() > MAX_ORDERS) {
      return AckCode.PROCESSING_ERROR;
    }
    orders.addAll(more);
    return AckCode.NO_ERROR;
  }

  /** The option holds for one communication (section 1.2.49). */
  private int wakeUps() {
    Map<String, Object> options = new HashMap<>(chip.near().get(FieldId.DPMR_CALL_OPTION).values());
    int count = chip.near().get(FieldId.DPMR_CALL_OPTION).number("power_save_headers");
    options.remove("power_save_headers");
    chip.near().put(chip.firmware().field(FieldId.DPMR_CALL_OPTION, options));
    return count;
  }

  private HeaderFrame header() {
    return DpmrFields.header(chip.near());
  }

  private EndFrame end() {
    End end = End.decode(chip.near().get(FieldId.DPMR_END_UE).data());
    return new EndFrame(end, EndFrame.Scrambling.RESTART);
  }
}
