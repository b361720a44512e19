package org.pmrstack.chip.sicomm.emulator;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pmrstack.chip.sicomm.Field;
import org.pmrstack.chip.sicomm.FieldId;
import org.pmrstack.chip.sicomm.NewEvent;
import org.pmrstack.chip.sicomm.internal.Addresses;
import org.pmrstack.chip.sicomm.internal.BlockChecks;
import org.pmrstack.chip.sicomm.internal.DmrFields;
import org.pmrstack.chip.sicomm.internal.ShortLcs;
import org.pmrstack.l2.Received;
import org.pmrstack.l2.dmr.Burst;
import org.pmrstack.l2.dmr.Cach;
import org.pmrstack.l2.dmr.DataType;
import org.pmrstack.l2.dmr.Payload;
import org.pmrstack.l2.dmr.lc.LinkControl;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.Channel;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.event.Message;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/** Reports the bursts of the chosen slot, as sections 2.5.1.6 and 2.5.2.6 show. */
final class DmrReporter implements SystemSide.Reporter {
  /** After such a gap, what is heard is a new signal. */
  private static final double GAP_SECONDS = 0.4;

  private final Chip chip;
  private final Addresses addresses;
  private final @Nullable BlockChecks crc9Fault;
  private final ShortLcs shortLcs = new ShortLcs();
  private Bits lastShortLc = Bits.EMPTY;
  private double lastSeconds = Double.NEGATIVE_INFINITY;
  private int signalKind = -1;
  private @Nullable Payload lastPayload;
  private @Nullable Bits linkControl;
  private boolean inVoice;
  private boolean announced;

  DmrReporter(Chip chip, Addresses addresses, boolean hasCrc9Fault) {
    this.chip = chip;
    this.addresses = addresses;
    crc9Fault = hasCrc9Fault ? new BlockChecks() : null;
  }

  /** With no slot chosen, or both, it follows slot 1. */
  @Override
  public boolean follows(Channel channel) {
    int chosen = chip.near().get(FieldId.DMR_CALL_SLOT).number("slot") == 2 ? 2 : 1;
    return channel.slot().orElse(chosen) == chosen;
  }

  @Override
  public void hear(Event event) {
    if (event instanceof Frame frame) {
      shortLcs.hear(frame).ifPresent(this::reportShortLc);
    }
    if (!follows(event.channel())) {
      return;
    }
    if (event instanceof Frame frame && frame.received().length() >= Burst.BITS) {
      findSlot(frame);
      if (frame.voice().isEmpty()) {
        hearData(frame);
      } else {
        hearVoice(frame);
      }
    } else if (event instanceof Message message
        && message.pdu() instanceof LinkControl.VoiceUser call
        && inVoice) {
      linkControl = call.toBits();
      announceVoice(message.channel());
    } else if (event instanceof Call call && call.ending() == Call.Ending.LOST && inVoice) {
      forgetCall();
    }
  }

  private void reportShortLc(Bits message) {
    if (!message.equals(lastShortLc)
        || chip.near().get(FieldId.DMR_CALL_OPTION).flag("every_slc")) {
      chip.report(List.of(ShortLcs.field(chip.firmware(), message)));
    }
    lastShortLc = message;
  }

  private void findSlot(Frame frame) {
    boolean baseStation = frame.received().length() > Burst.BITS;
    int kind = baseStation ? 3 : frame.channel().slot().orElse(0);
    if (frame.time().seconds() - lastSeconds > GAP_SECONDS || kind != signalKind) {
      Map<String, ?> found = Map.of("verified", 1, "lcss", kind);
      if (baseStation) {
        Cach cach = Cach.decode(SoftBits.of(frame.received().slice(0, Cach.BITS))).value();
        found =
            Map.of(
                "base_station",
                1,
                "verified",
                1,
                "busy",
                cach.busy(),
                "tc",
                cach.timeslot() - 1,
                "lcss",
                cach.lcss().code());
      }
      chip.report(List.of(chip.firmware().field(FieldId.DMR_SLOT_FOUND, found)));
      lastPayload = null;
      lastShortLc = Bits.EMPTY;
      forgetCall();
    }
    signalKind = kind;
    lastSeconds = frame.time().seconds();
  }

  private void hearData(Frame frame) {
    Optional<DataType> type =
        Arrays.stream(DataType.values()).filter(each -> each.id().equals(frame.kind())).findAny();
    if (type.isEmpty() || !frame.ok() || frame.payload().isEmpty()) {
      reportEvent(NewEvent.FEC_ERROR);
      return;
    }
    Payload payload = new Payload(type.get(), frame.payload().get());
    String option = DmrFields.REPEAT_OPTIONS.get(payload.type());
    boolean repeat = payload.equals(lastPayload) && option != null;
    lastPayload = payload;
    if (payload.type() != DataType.PI_HEADER) {
      forgetCall();
      linkControl = payload.type() == DataType.VOICE_LC_HEADER ? payload.info() : null;
    }
    if (repeat && option != null && !chip.near().get(FieldId.DMR_CALL_OPTION).flag(option)) {
      announced = chip.isEasy() && linkControl != null;
    } else if (chip.isEasy()) {
      reportEasily(frame.channel(), payload);
    } else {
      Payload reported = crc9Fault == null ? payload : crc9Fault.spoil(payload);
      reportFrame(
          frame.channel(), DmrFields.data(chip.firmware(), reported, isSlot2(frame.channel())));
    }
  }

  private void hearVoice(Frame frame) {
    inVoice = true;
    lastPayload = null;
    announceVoice(frame.channel());
    chip.report(chip.heardSpeech(frame.voice().stream().map(Received::value).toList()));
  }

  /** The link control is reported once a call, from its header or else from a superframe. */
  private void announceVoice(Channel channel) {
    if (announced || linkControl == null) {
      return;
    }
    announced = true;
    if (chip.isEasy()) {
      reportEvent(NewEvent.SUPERFRAME_OR_VOICE_SYNC);
      reportPiece(FieldId.DMR_EMB, Map.of("colour_code", channel.code().orElse(0)));
      reportCall(channel, linkControl);
    } else {
      reportFrame(channel, DmrFields.voice(chip.firmware(), linkControl, isSlot2(channel)));
    }
  }

  private void reportEasily(Channel channel, Payload payload) {
    boolean header = payload.type() == DataType.VOICE_LC_HEADER;
    if (header || payload.type() == DataType.TERMINATOR_WITH_LC) {
      reportEvent(NewEvent.HEADER_OR_DATA_SYNC);
      reportPiece(
          FieldId.DMR_SLOT_TYPE,
          Map.of("colour_code", channel.code().orElse(0), "data_type", payload.type().code()));
    }
    if (header) {
      announced = true;
      reportCall(channel, payload.info());
    }
  }

  private void reportCall(Channel channel, Bits call) {
    for (Field piece : DmrFields.easy(chip.firmware(), call)) {
      if (piece.id() != FieldId.DMR_FLC || wants("flc")) {
        chip.report(List.of(piece));
      }
    }
    int ownCode = chip.near().get(FieldId.DMR_CC).number("colour_code");
    boolean group = call.getInt(2, 6) == 0;
    chip.report(
        List.of(addresses.match(call.getInt(24, 24), group, channel.code().orElse(-1) == ownCode)));
  }

  private void reportFrame(Channel channel, Field frame) {
    if (channel.code().isEmpty()) {
      chip.report(List.of(frame));
    } else {
      Map<String, ?> code = Map.of("colour_code", channel.code().getAsInt());
      chip.report(List.of(chip.firmware().field(FieldId.DMR_CC, code), frame));
    }
  }

  private void reportPiece(FieldId id, Map<String, ?> values) {
    if (wants("slot_type_or_emb")) {
      chip.report(List.of(chip.firmware().field(id, values)));
    }
  }

  private void reportEvent(NewEvent event) {
    if (wants("new_event")) {
      chip.report(List.of(chip.event(event)));
    }
  }

  private boolean wants(String report) {
    return chip.near().get(FieldId.REPORT_FIELD).flag(report);
  }

  private void forgetCall() {
    linkControl = null;
    inVoice = false;
    announced = false;
  }

  private static boolean isSlot2(Channel channel) {
    return channel.slot().orElse(1) == 2;
  }
}
