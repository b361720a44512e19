package org.pmrstack.chip.oracle.reports;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pmrstack.chip.oracle.expect.Settings;
import org.pmrstack.chip.oracle.findings.Contents;
import org.pmrstack.chip.sicomm.Field;
import org.pmrstack.chip.sicomm.FieldId;
import org.pmrstack.chip.sicomm.Firmware;
import org.pmrstack.chip.sicomm.SicommChip;
import org.pmrstack.chip.sicomm.internal.BlockChecks;
import org.pmrstack.chip.sicomm.internal.DmrFields;
import org.pmrstack.chip.sicomm.internal.DpmrFields;
import org.pmrstack.chip.sicomm.internal.ShortLcs;
import org.pmrstack.chip.sicomm.internal.SpeechBlocks;
import org.pmrstack.l2.Received;
import org.pmrstack.l2.dmr.DataType;
import org.pmrstack.l2.dmr.Payload;
import org.pmrstack.l2.dmr.lc.LinkControl;
import org.pmrstack.l2.dpmr.Communication;
import org.pmrstack.l2.dpmr.ControlChannel;
import org.pmrstack.l2.dpmr.DataControl;
import org.pmrstack.l2.dpmr.DataMessage;
import org.pmrstack.l2.dpmr.End;
import org.pmrstack.l2.dpmr.Header;
import org.pmrstack.l2.dpmr.PayloadFrame;
import org.pmrstack.l2.dpmr.SlowData;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.CallStart;
import org.pmrstack.l3.event.Channel;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.event.Message;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.Bits;

/**
 * The reports that a signal gives cause for (CT3258 sections 2.2 to 2.5). Only those that carry the
 * signal's contents are listed, as the data sheets leave open when events are reported.
 */
final class DueReports {

  private final Settings settings;
  private final Firmware firmware;
  private final List<DueReport> dues = new ArrayList<>();
  private final BlockChecks crc9Fault = new BlockChecks();
  private final Map<FieldId, Field> latest = new EnumMap<>(FieldId.class);
  private DueReport.Source source = new DueReport.Source(0, "signal", 0, false);
  private Map<String, Object> beside = Map.of();
  private @Nullable Payload lastPayload;
  private @Nullable Bits linkControl;
  private @Nullable Communication communication;
  private @Nullable CallInfo lateCall;
  private boolean talking;
  private boolean announced;

  private DueReports(Settings settings) {
    this.settings = settings;
    firmware = settings.firmware();
  }

  static List<DueReport> of(List<Event> events, Settings settings) {
    DueReports reports = new DueReports(settings);
    int slot = settings.get(FieldId.DMR_CALL_SLOT).number("slot");
    ShortLcs shortLcs = new ShortLcs();
    for (Event event : events) {
      if (event instanceof Frame frame && reports.firmware.protocol() == Protocol.DMR) {
        shortLcs
            .hear(frame)
            .ifPresent(bits -> reports.add(ShortLcs.field(reports.firmware, bits), false));
      }
      if (event.channel().slot().orElse(slot == 2 ? 2 : 1) == (slot == 2 ? 2 : 1)) {
        reports.hear(event);
      }
    }
    return reports.dues;
  }

  private void hear(Event event) {
    if (event instanceof Frame frame) {
      source = DueReport.Source.of(source.number() + 1, frame);
      beside = Map.of();
      if (firmware.protocol() == Protocol.DMR) {
        hearBurst(frame);
      } else {
        hearDpmrFrame(frame);
      }
      if (!frame.voice().isEmpty()) {
        List<VoiceFrame> speech = frame.voice().stream().map(Received::value).toList();
        add(
            SpeechBlocks.plain(firmware, speech),
            wants(FieldId.VOCODER_IO_SET, "demodulator_to_host"));
      }
    } else if (event instanceof Message message) {
      hearMessage(message);
    } else if (event instanceof CallStart start) {
      lateCall = start.info();
    } else if (event instanceof Call) {
      announced = false;
      linkControl = null;
      lateCall = null;
    }
  }

  private void hearBurst(Frame frame) {
    frame
        .channel()
        .code()
        .ifPresent(code -> add(FieldId.DMR_CC, Map.of("colour_code", code), false));
    talking = !frame.voice().isEmpty();
    if (talking) {
      if (linkControl != null && lastPayload != null) {
        announceVoice(frame.channel(), linkControl);
      }
      lastPayload = null;
      return;
    }
    Arrays.stream(DataType.values())
        .filter(type -> type.id().equals(frame.kind()))
        .findAny()
        .flatMap(type -> frame.payload().map(bits -> new Payload(type, bits)))
        .ifPresent(payload -> hearPayload(frame, payload));
  }

  private void hearPayload(Frame frame, Payload payload) {
    DataType type = payload.type();
    String option = DmrFields.REPEAT_OPTIONS.get(type);
    boolean repeat =
        payload.equals(lastPayload) && option != null && !wants(FieldId.DMR_CALL_OPTION, option);
    lastPayload = payload;
    boolean slot2 = frame.channel().slot().orElse(1) == 2;
    List<Field> forms = new ArrayList<>(List.of(DmrFields.data(firmware, payload, slot2)));
    if (firmware.chip() == SicommChip.CT3258) {
      forms.add(DmrFields.data(firmware, crc9Fault.spoil(payload), slot2));
    }
    add(forms, !repeat && !settings.isEasy() && frame.ok());
    frame
        .channel()
        .code()
        .ifPresent(
            code ->
                add(
                    FieldId.DMR_SLOT_TYPE,
                    Map.of("colour_code", code, "data_type", type.code()),
                    false));
    if (type == DataType.VOICE_LC_HEADER && frame.ok()) {
      linkControl = payload.info();
      announceCall(frame.channel(), linkControl, !repeat);
    } else if (type == DataType.TERMINATOR_WITH_LC && frame.ok()) {
      announceCall(frame.channel(), payload.info(), false);
    }
  }

  private void announceVoice(Channel channel, Bits call) {
    boolean slot2 = channel.slot().orElse(1) == 2;
    add(DmrFields.voice(firmware, call, slot2), !announced && !settings.isEasy());
    announceCall(channel, call, !announced);
  }

  /** Easy Mode cuts the link control into three fields, and adds its verdict. */
  private void announceCall(Channel channel, Bits call, boolean first) {
    boolean required = first && !announced && settings.isEasy();
    announced |= first;
    beside = Contents.of(LinkControl.decode(call));
    for (Field piece : DmrFields.easy(firmware, call)) {
      add(piece, required && (piece.id() != FieldId.DMR_FLC || wants(FieldId.REPORT_FIELD, "flc")));
    }
    boolean ownCode =
        channel.code().orElse(-1) == settings.get(FieldId.DMR_CC).number("colour_code");
    add(settings.addresses().match(call.getInt(24, 24), call.getInt(2, 6) == 0, ownCode), required);
  }

  private void hearMessage(Message message) {
    if (message.pdu() instanceof LinkControl call && talking) {
      if (call instanceof LinkControl.VoiceUser) {
        announceVoice(message.channel(), call.toBits());
      } else {
        add(
            DmrFields.voice(firmware, call.toBits(), message.channel().slot().orElse(1) == 2),
            false);
      }
    } else if (message.pdu() instanceof Header header) {
      announceHeader(message.channel(), header, true);
    } else if (message.pdu() instanceof End end) {
      add(DpmrFields.of(firmware, end), true);
    } else if (message.pdu() instanceof DataMessage data
        && data.service() == DataMessage.Service.SHORT_DATA) {
      Bits octets = message.payload();
      add(DpmrFields.shortData(firmware, octets.padTo((octets.length() + 71) / 72 * 72)), true);
    }
  }

  private void hearDpmrFrame(Frame frame) {
    if (frame.received().length() != PayloadFrame.BITS || frame.kind().contains("header")) {
      return;
    }
    Optional<ControlChannel> control = frame.payload().map(ControlChannel::decode);
    communication = control.map(ControlChannel::communication).orElse(communication);
    if (!announced && lateCall != null && communication != null) {
      int caller = lateCall.source().orElse(0);
      int called = lateCall.target().orElse(0);
      announceHeader(
          frame.channel(),
          Header.of(Header.Type.COMMUNICATION_START, caller, called, communication),
          false);
    }
    if (control.isEmpty()) {
      return;
    }
    Communication.Mode mode = control.get().communication().mode();
    int slowData = control.get().slowData();
    if (frame.voice().isEmpty()) {
      Bits octets =
          DpmrFields.octets(
              mode, frame.received().slice(PayloadFrame.TRAFFIC_AT, PayloadFrame.BITS));
      add(
          DpmrFields.data(firmware, mode, slowData, octets),
          DataControl.fromField(slowData).holdsData());
    } else {
      boolean says =
          mode == Communication.Mode.VOICE_AND_SLOW_DATA && slowData != SlowData.IDLE.toField();
      add(FieldId.DPMR_SLD, Map.of("slow_data", slowData), says);
    }
  }

  private void announceHeader(Channel channel, Header header, boolean fromHeader) {
    beside = Contents.of(header);
    List<Field> fields = new ArrayList<>(DpmrFields.of(firmware, header));
    channel.code().ifPresent(code -> fields.add(DpmrFields.colourCode(firmware, code)));
    for (Field field : fields) {
      boolean news = !announced || !field.equals(latest.get(field.id()));
      boolean heard = fromHeader || field.id() != FieldId.DPMR_HT_CI_PM;
      add(
          field,
          news
              && heard
              && wants(FieldId.REPORT_FIELD, DpmrFields.MASK_BITS.getOrDefault(field.id(), "")));
    }
    boolean ownCode =
        channel.code().orElse(-1) == DpmrFields.header(settings.registers()).colourCode();
    add(
        settings.addresses().match(header.target(), false, ownCode),
        !announced && settings.isEasy());
    announced = true;
  }

  private boolean wants(FieldId id, String flag) {
    return settings.get(id).flag(flag);
  }

  private void add(FieldId id, Map<String, ?> values, boolean required) {
    add(firmware.field(id, values), required);
  }

  private void add(Field field, boolean required) {
    add(List.of(field), required);
  }

  private void add(List<Field> forms, boolean required) {
    latest.put(forms.get(0).id(), forms.get(0));
    dues.add(
        new DueReport(
            forms.get(0).id(),
            required,
            source,
            forms.stream().map(form -> DueReport.contents(firmware, form)).toList(),
            beside));
  }
}
