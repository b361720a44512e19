package org.pmrstack.chip.sicomm.emulator;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pmrstack.chip.sicomm.Field;
import org.pmrstack.chip.sicomm.FieldId;
import org.pmrstack.chip.sicomm.NewEvent;
import org.pmrstack.chip.sicomm.internal.Addresses;
import org.pmrstack.chip.sicomm.internal.DpmrFields;
import org.pmrstack.l2.Received;
import org.pmrstack.l2.dpmr.Communication;
import org.pmrstack.l2.dpmr.Communication.Mode;
import org.pmrstack.l2.dpmr.ControlChannel;
import org.pmrstack.l2.dpmr.DataMessage;
import org.pmrstack.l2.dpmr.End;
import org.pmrstack.l2.dpmr.Header;
import org.pmrstack.l2.dpmr.PayloadFrame;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.CallStart;
import org.pmrstack.l3.event.Channel;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.event.Message;
import org.pmrstack.phy.Bits;

/** Reports dPMR headers, traffic and ENDs (sections 2.2.1.2, 2.2.2.2 and 2.4). */
final class DpmrReporter implements SystemSide.Reporter {

  private final Chip chip;
  private final Addresses addresses;
  private @Nullable Communication communication;
  private @Nullable CallStart unannounced;
  private boolean announced;

  DpmrReporter(Chip chip, Addresses addresses) {
    this.chip = chip;
    this.addresses = addresses;
  }

  @Override
  public void hear(Event event) {
    if (event instanceof Message message) {
      hearMessage(message);
    } else if (event instanceof Frame frame && isPayload(frame)) {
      hearPayload(frame);
    } else if (event instanceof CallStart start && !announced) {
      unannounced = start;
    } else if (event instanceof Call) {
      announced = false;
      unannounced = null;
    }
  }

  private void hearMessage(Message message) {
    if (message.pdu() instanceof Header header) {
      announce(message.channel(), header, NewEvent.HEADER_OR_DATA_SYNC);
    } else if (message.pdu() instanceof End end) {
      chip.report(List.of(chip.event(NewEvent.END_FRAME), DpmrFields.of(chip.firmware(), end)));
      announced = false;
    } else if (message.pdu() instanceof DataMessage data
        && data.service() == DataMessage.Service.SHORT_DATA) {
      Bits octets = message.payload();
      Bits frames = octets.padTo((octets.length() + 71) / 72 * 72);
      chip.report(List.of(DpmrFields.shortData(chip.firmware(), frames)));
    }
  }

  private void hearPayload(Frame frame) {
    ControlChannel control = frame.payload().map(ControlChannel::decode).orElse(null);
    communication = control == null ? communication : control.communication();
    enterLate(frame.channel());
    List<Field> fields = new ArrayList<>();
    if (!frame.voice().isEmpty()) {
      if (control != null && control.communication().mode() == Mode.VOICE_AND_SLOW_DATA) {
        fields.add(
            chip.firmware().field(FieldId.DPMR_SLD, Map.of("slow_data", control.slowData())));
      }
      fields.addAll(chip.heardSpeech(frame.voice().stream().map(Received::value).toList()));
    } else if (control != null) {
      Mode mode = control.communication().mode();
      Bits traffic = frame.received().slice(PayloadFrame.TRAFFIC_AT, PayloadFrame.BITS);
      Bits octets = DpmrFields.octets(mode, traffic);
      fields.add(DpmrFields.data(chip.firmware(), mode, control.slowData(), octets));
    }
    chip.report(fields);
  }

  private void enterLate(Channel channel) {
    if (!announced && unannounced != null && communication != null && channel.code().isPresent()) {
      int source = unannounced.info().source().orElse(0);
      int target = unannounced.info().target().orElse(0);
      Header header = Header.of(Header.Type.COMMUNICATION_START, source, target, communication);
      announce(channel, header, NewEvent.SUPERFRAME_OR_VOICE_SYNC);
    }
  }

  private void announce(Channel channel, Header header, NewEvent event) {
    List<Field> fields = new ArrayList<>(List.of(chip.event(event)));
    fields.addAll(DpmrFields.of(chip.firmware(), header));
    channel.code().ifPresent(code -> fields.add(DpmrFields.colourCode(chip.firmware(), code)));
    Field mask = chip.near().get(FieldId.REPORT_FIELD);
    fields.removeIf(
        field ->
            !mask.flag(DpmrFields.MASK_BITS.getOrDefault(field.id(), ""))
                || field.id() == FieldId.DPMR_HT_CI_PM && event != NewEvent.HEADER_OR_DATA_SYNC);
    if (chip.isEasy()) {
      boolean ownCode = channel.code().orElse(-1) == DpmrFields.header(chip.near()).colourCode();
      fields.add(addresses.match(header.target(), false, ownCode));
    }
    chip.report(fields);
    announced = true;
    unannounced = null;
  }

  private static boolean isPayload(Frame frame) {
    return List.of("voice", "data", "payload").contains(frame.kind());
  }
}
