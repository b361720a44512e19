package org.pmrstack.chip.oracle.expect;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pmrstack.chip.log.Place;
import org.pmrstack.chip.sicomm.Field;
import org.pmrstack.chip.sicomm.FieldId;
import org.pmrstack.chip.sicomm.Firmware;
import org.pmrstack.chip.sicomm.internal.DpmrFields;
import org.pmrstack.chip.sicomm.internal.SpeechBlocks;
import org.pmrstack.l2.dpmr.AppendedFrame;
import org.pmrstack.l2.dpmr.Communication;
import org.pmrstack.l2.dpmr.ControlChannel;
import org.pmrstack.l2.dpmr.DataControl;
import org.pmrstack.l2.dpmr.End;
import org.pmrstack.l2.dpmr.Header;
import org.pmrstack.l2.dpmr.HeaderFrame;
import org.pmrstack.l2.dpmr.PayloadFrame;
import org.pmrstack.l2.dpmr.SlowData;
import org.pmrstack.l2.dpmr.Traffic;
import org.pmrstack.phy.Bits;

/** What a host's commands order in dPMR (CT3258 sections 2.2 and 2.4). */
final class DpmrScript extends Script {
  /** DPMR_PREAMBLE_LENGTH counts in 20 ms. */
  private static final int PREAMBLE_OCTETS_PER_UNIT = 12;

  /** The call whose superframes have been ordered, and not ended yet. */
  private record Talk(HeaderFrame opening, Place place, Speech microphone) {}

  private Order.Feed feed = new Order.Feed();
  private @Nullable HeaderFrame opening;
  private @Nullable Talk talk;
  private @Nullable Field shortData;
  private int orderedFrames;

  /** In Easy Mode superframes follow by themselves. */
  private boolean flowing;

  DpmrScript(Firmware firmware) {
    super(firmware);
  }

  @Override
  void obey(Command command) {
    switch (command.field().id()) {
      case CHAN_D, DIGC_DATA_FRAME -> takeTraffic(command);
      case DPMR_SLD -> feed.slowData.add(command);
      case DPMR_SEND_HEADER -> sendHeaders(command);
      case DPMR_SEND_SF -> {
        startTalking(command);
        orderedFrames += PayloadFrame.PER_SUPERFRAME;
      }
      case DPMR_SEND_END -> sendEnd(command);
      case CALL_START -> {
        open(command, Header.Type.COMMUNICATION_START);
        startTalking(command);
        flowing = true;
      }
      case CALL_STOP -> {
        if (flowing) {
          sendEnd(command);
        }
      }
      case DPMR_ACK -> open(command, Header.Type.ACKNOWLEDGEMENT);
      case CONNECT -> sendWhole(command, Header.Type.CONNECTION_REQUEST, null);
      case DISCONNECT -> sendWhole(command, Header.Type.DISCONNECT_REQUEST, null);
      case SYSTEM_INFO -> sendWhole(command, header().header().headerType(), null);
      case DPMR_SEND_AD -> sendWhole(command, Header.Type.CONNECTION_REQUEST, shortData);
      default -> {}
    }
  }

  @Override
  void closeRun(Order.Length length) {
    Talk run = talk;
    if (run != null) {
      int given = feed.traffic.size();
      int due = flowing ? given : Math.min(given, orderedFrames);
      orders.add(
          new Order.Run(
              (index, traffic, slow, waiting) -> payload(run, index, traffic, slow, waiting),
              feed,
              flowing ? length : Order.Length.FIXED,
              PayloadFrame.PER_SUPERFRAME,
              orderedFrames,
              due,
              due));
    }
    // Traffic that comes before its header waits for it.
    feed = run != null || length == Order.Length.CUT ? new Order.Feed() : feed;
    talk = null;
    flowing = false;
    orderedFrames = 0;
  }

  private void takeTraffic(Command command) {
    Field field = command.field();
    if (field.id() == FieldId.CHAN_D) {
      if (SpeechBlocks.holds(field, Traffic.VOICE_FRAMES) && settings.takesHostSpeech()) {
        feed.traffic.add(command);
      }
    } else if (!DpmrFields.fits(field)) {
      passOver(command, "its length does not suit its type, or the type is not modelled");
    } else if (field.number("frame_type") == DpmrFields.SHORT_DATA) {
      shortData = field;
    } else {
      feed.traffic.add(command);
    }
  }

  private void startTalking(Command command) {
    if (talk == null) {
      Speech microphone = settings.microphone(Traffic.VOICE_FRAMES);
      talk = new Talk(opening != null ? opening : header(), command.place(), microphone);
    }
  }

  private static Template payload(
      Talk run, int index, @Nullable Command traffic, @Nullable Command slow, boolean waiting) {
    Header header = run.opening.header();
    Communication.Mode mode = header.communication().mode();
    DpmrTemplates templates =
        new DpmrTemplates(run.opening.colourCode(), traffic != null ? traffic.place() : run.place);
    if (traffic != null && traffic.field().id() == FieldId.DIGC_DATA_FRAME) {
      Field frame = traffic.field();
      ControlChannel control = DpmrFields.payload(run.opening, index, frame).control();
      return templates.data(control, frame.bits("data"), frame.number("frame_type") != 0);
    }
    if (!mode.hasVoice()) {
      int empty = new DataControl(0, header.ciInfo() >> 4, false, 0).toField();
      boolean withFec = mode != Communication.Mode.TYPE_1_DATA;
      return templates.data(ControlChannel.of(header, index, empty), Bits.EMPTY, withFec);
    }
    int idle = mode == Communication.Mode.VOICE_AND_SLOW_DATA ? SlowData.IDLE.toField() : 0;
    return templates.voice(
        ControlChannel.of(header, index, slow != null ? slow.field().number("slow_data") : idle),
        speech(traffic, run.microphone, waiting));
  }

  /** Easy Mode's commands set the header type, and M, V, F and EP, by themselves. */
  private void open(Command command, Header.Type type) {
    settings.change(FieldId.DPMR_HT_CI_PM, "header_type", type.code());
    settings.write(settings.firmware().field(FieldId.DPMR_M_V_F_E, command.field().data()));
    sendHeaders(command);
  }

  private void sendWhole(Command command, Header.Type type, @Nullable Field appended) {
    open(command, type);
    if (appended != null) {
      for (AppendedFrame frame : DpmrFields.appended(header(), appended)) {
        orders.add(new Order.Single(templates(command).appended(frame.data())));
      }
    }
    sendEnd(command);
  }

  private void sendHeaders(Command command) {
    closeRun(Order.Length.ELASTIC);
    noteDefault(FieldId.DPMR_CC);
    opening = header();
    int units = settings.get(FieldId.DPMR_PREAMBLE_LENGTH).number("preamble_20ms");
    Bits leadIn = Bits.fromHex("5F".repeat(units * PREAMBLE_OCTETS_PER_UNIT));
    int wakeUps = settings.get(FieldId.DPMR_CALL_OPTION).number("power_save_headers");
    for (HeaderFrame frame : opening.afterWakeUps(wakeUps)) {
      Template sent =
          templates(command).header(frame.header(), settings.get(FieldId.DIGC_FS1).data());
      orders.add(new Order.Single(List.of(sent), leadIn));
      leadIn = Bits.EMPTY;
    }
    // The option holds for one communication (section 1.2.49).
    settings.change(FieldId.DPMR_CALL_OPTION, "power_save_headers", 0);
  }

  private void sendEnd(Command command) {
    closeRun(Order.Length.ELASTIC);
    End end = End.decode(settings.get(FieldId.DPMR_END_UE).data());
    orders.add(new Order.Single(templates(command).ends(end), Bits.EMPTY));
  }

  private HeaderFrame header() {
    return DpmrFields.header(settings.registers());
  }

  private DpmrTemplates templates(Command command) {
    return new DpmrTemplates(header().colourCode(), command.place());
  }
}
