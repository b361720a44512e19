package org.pmrstack.l3.radio.dmr;

import com.google.common.collect.Sets;
import java.util.EnumSet;
import java.util.Set;
import org.pmrstack.l2.dmr.DataType;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.Channel;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.radio.Capability;
import org.pmrstack.l3.radio.Content;
import org.pmrstack.l3.radio.ReverseCommand;
import org.pmrstack.l3.radio.control.MobileStation;
import org.pmrstack.l3.radio.control.Occupancy.Use;
import org.pmrstack.l3.radio.control.Procedures;
import org.pmrstack.l3.radio.control.State;
import org.pmrstack.l3.radio.control.Talk;

/** A DMR Tier II handheld (ETSI TS 102 361-2 and -3). */
public final class DmrProcedures extends Procedures {
  private static final Set<Capability> CAPABILITIES =
      Sets.immutableEnumSet(
          Sets.difference(
              EnumSet.allOf(Capability.class),
              Set.of(
                  Capability.CALL_DATA,
                  Capability.STATUS_POLL,
                  Capability.ANALOG,
                  Capability.AUDIO,
                  Capability.MIXED)));

  private final Slots slots;
  private final VoiceService voice;
  private final PacketSender sender;
  private final PacketReceiver receiver;

  /** Makes the procedures of an idle radio. */
  public DmrProcedures(MobileStation station) {
    super(station, CAPABILITIES);
    slots = new Slots(station);
    voice = new VoiceService(station, slots);
    sender = new PacketSender(station, slots);
    receiver = new PacketReceiver(station, slots, settings.dialler().orElseThrow());
  }

  @Override
  public boolean listensTo(Channel channel) {
    return slots.listensTo(channel);
  }

  @Override
  public Use useOf(Frame frame) {
    if (!Slots.isBurst(frame)
        || !slots.sharesSlotWith(frame.channel())
        || frame.kind().equals(DataType.IDLE.id())) {
      return Use.NONE;
    }
    return frame.kind().equals(DataType.TERMINATOR_WITH_LC.id()) ? Use.HANG_TIME : Use.TRAFFIC;
  }

  @Override
  public State call(Talk talk) {
    return voice.call(talk);
  }

  @Override
  public State send(CallInfo call, Content content, boolean needsAnswer) {
    return sender.send(call, content, needsAnswer);
  }

  @Override
  public State command(ReverseCommand command) {
    return voice.command(command);
  }

  @Override
  public void hear(Event event) {
    if (event instanceof Frame frame) {
      slots.hear(frame);
    }
    if (acceptsCode(event.channel()) && listensTo(event.channel())) {
      voice.hear(event);
      if (event instanceof Frame frame) {
        receiver.hear(frame);
      }
    }
  }

  @Override
  public void advance() {
    receiver.advance();
  }
}
