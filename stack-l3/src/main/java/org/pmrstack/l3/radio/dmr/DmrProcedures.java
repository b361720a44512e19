package org.pmrstack.l3.radio.dmr;

import java.lang.System.Logger.Level;
import java.util.Set;
import org.pmrstack.l3.dial.Match;
import org.pmrstack.l3.dmr.DmrCalls;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.CallInfo.Flag;
import org.pmrstack.l3.event.CallInfo.Service;
import org.pmrstack.l3.event.Channel;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.event.Message;
import org.pmrstack.l3.radio.Capability;
import org.pmrstack.l3.radio.Content;
import org.pmrstack.l3.radio.Destination;
import org.pmrstack.l3.radio.Radio;
import org.pmrstack.l3.radio.ReverseCommand;
import org.pmrstack.l3.radio.control.MobileStation;
import org.pmrstack.l3.radio.control.Occupancy.Use;
import org.pmrstack.l3.radio.control.Procedures;
import org.pmrstack.l3.radio.control.State;
import org.pmrstack.l3.radio.control.Talk;

/** A DMR Tier II handheld (ETSI TS 102 361-2 and -3). */
public final class DmrProcedures extends Procedures {
  private static final Set<Capability> CAPABILITIES =
      addressedAnd(
          Capability.PRIORITY,
          Capability.OPEN_CHANNEL,
          Capability.CONFIRMED_CALL,
          Capability.POWER_SAVE,
          Capability.TDMA_DIRECT,
          Capability.FULL_DUPLEX,
          Capability.REVERSE_CHANNEL);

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

  /** An all-call is one-way, so it is a broadcast and no open channel (clauses 5.3.2 and 5.3.4). */
  @Override
  public CallInfo describe(Destination to, Service service) {
    CallInfo call = super.describe(to, service);
    if (call.target().orElseThrow() == 0) {
      System.getLogger(Radio.class.getName()).log(Level.WARNING, "DMR reserves the target 0");
    }
    return service == Service.VOICE && DmrCalls.isAllCall(call)
        ? call.with(Flag.BROADCAST, true).with(Flag.OPEN_CHANNEL, false)
        : call;
  }

  /** Every radio belongs to the 16 groups of unaddressed calls (clause 5.3.1). */
  @Override
  public Match match(CallInfo call) {
    boolean unaddressed =
        call.target().orElse(0) >= Destination.unaddressed().address() && !DmrCalls.isAllCall(call);
    return unaddressed && call.group().orElse(false) ? Match.GROUP : super.match(call);
  }

  @Override
  public boolean listensTo(Channel channel) {
    return slots.listensTo(channel);
  }

  @Override
  public Use useOf(Frame frame) {
    return slots.useOf(frame);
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
    if (event instanceof Message message && acceptsCode(event.channel())) {
      voice.hearCommand(message);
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
