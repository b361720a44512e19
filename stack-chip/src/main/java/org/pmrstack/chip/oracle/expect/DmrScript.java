package org.pmrstack.chip.oracle.expect;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pmrstack.chip.sicomm.Field;
import org.pmrstack.chip.sicomm.FieldId;
import org.pmrstack.chip.sicomm.Firmware;
import org.pmrstack.chip.sicomm.internal.BlockChecks;
import org.pmrstack.chip.sicomm.internal.DmrFields;
import org.pmrstack.chip.sicomm.internal.SpeechBlocks;
import org.pmrstack.l2.dmr.DataType;
import org.pmrstack.l2.dmr.Framing;
import org.pmrstack.l2.dmr.Payload;
import org.pmrstack.l2.dmr.Superframe;
import org.pmrstack.l2.dmr.VoiceBurst;
import org.pmrstack.phy.Bits;

/** What a host's commands order in DMR (CT3258 sections 2.3 and 2.5). */
final class DmrScript extends Script {
  /** Superframes that have been ordered, and not ended yet. */
  private record Talk(DmrTemplates templates, Bits linkControl, Speech microphone) {}

  private final BlockChecks checks = new BlockChecks();
  private @Nullable Talk talk;
  private Order.Feed feed = new Order.Feed();

  DmrScript(Firmware firmware) {
    super(firmware);
  }

  @Override
  void obey(Command command) {
    switch (command.field().id()) {
      case DIGC_DATA_FRAME -> takeFrame(command);
      case CHAN_D -> takeSpeech(command);
      case DMR_CALL_START -> startCall(command);
      case CALL_STOP -> {
        if (talk != null) {
          Bits call =
              settings.isEasy() ? talk.linkControl : DmrFields.linkControl(settings.registers());
          send(command, Payload.of(DataType.TERMINATOR_WITH_LC, call));
        }
      }
      default -> {}
    }
  }

  @Override
  void closeRun(Order.Length length) {
    if (talk != null) {
      addRun(talk, length, feed.traffic.size());
    }
    talk = null;
    feed = new Order.Feed();
  }

  private void takeFrame(Command command) {
    Optional<Payload> payload = DmrFields.payloadOf(command.field());
    Optional<Bits> call = DmrFields.voiceOf(command.field());
    if (payload.isPresent()) {
      send(command, payload.get());
    } else if (call.isEmpty()) {
      passOver(command, "its length does not suit its type, or it is for the reverse channel");
    } else if (command.field().number("data_type") != 1) {
      passOver(command, "a real chip falls silent unless a voice frame's property is 11");
    } else {
      startTalking(command, call.get());
    }
  }

  private void takeSpeech(Command command) {
    if (talk != null && settings.takesHostSpeech()) {
      if (SpeechBlocks.holds(command.field(), VoiceBurst.FRAMES)) {
        feed.traffic.add(command);
      } else if (command.field().values().containsKey("data")) {
        passOver(command, "a DMR burst takes 27 bytes of speech");
      }
    }
  }

  private void startCall(Command command) {
    if (!settings.isEasy()) {
      passOver(command, "PROCESS_MODE is not Easy Mode");
      return;
    }
    Bits call = DmrFields.linkControl(settings.registers());
    for (int i = settings.get(FieldId.DMR_CALL_OPTION).number("header_repeats"); i >= 0; i--) {
      send(command, Payload.of(DataType.VOICE_LC_HEADER, call));
    }
    startTalking(command, call);
  }

  private void startTalking(Command command, Bits call) {
    if (talk != null && talk.linkControl.equals(call)) {
      return;
    }
    if (talk != null) {
      // The speech flows on, so none of it is due before the link control changes.
      addRun(talk, Order.Length.ELASTIC, 0);
    }
    talk = new Talk(templates(command), call, settings.microphone(VoiceBurst.FRAMES));
  }

  private void addRun(Talk run, Order.Length length, int due) {
    Order.Maker maker =
        (index, traffic, slowData, waiting) ->
            new DmrTemplates(
                    run.templates.framing(),
                    run.templates.colourCode(),
                    traffic != null ? traffic.place() : run.templates.place())
                .voice(
                    index % Superframe.BURSTS,
                    run.linkControl,
                    speech(traffic, run.microphone, waiting));
    int period = Superframe.BURSTS;
    orders.add(new Order.Run(maker, feed, length, period, period, due, feed.traffic.size()));
  }

  private void send(Command command, Payload given) {
    closeRun(Order.Length.ELASTIC);
    Payload whole = checks.fill(given);
    orders.add(
        new Order.Single(
            templates(command).data(whole, checks.isConfirmed(whole), checks.closingBits())));
  }

  private DmrTemplates templates(Command command) {
    noteDefault(FieldId.DMR_CC);
    Field slot = settings.get(FieldId.DMR_CALL_SLOT);
    Framing direct = slot.number("slot") == 2 ? Framing.DIRECT_SLOT_2 : Framing.DIRECT_SLOT_1;
    return new DmrTemplates(
        slot.flag("direct_tdma") ? direct : Framing.HANDHELD,
        settings.get(FieldId.DMR_CC).number("colour_code") & 15,
        command.place());
  }
}
