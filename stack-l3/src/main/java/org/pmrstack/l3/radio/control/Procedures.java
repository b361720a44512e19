package org.pmrstack.l3.radio.control;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Sets;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l3.dial.Dialler;
import org.pmrstack.l3.dial.Match;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.Channel;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.radio.Capability;
import org.pmrstack.l3.radio.Content;
import org.pmrstack.l3.radio.Destination;
import org.pmrstack.l3.radio.RadioSettings;
import org.pmrstack.l3.radio.ReverseCommand;

/**
 * One system's call control, with what all systems share. A method that returns a state refuses at
 * once what the system cannot carry. The rest happens in that state, when the request's turn comes.
 */
public abstract class Procedures {
  protected final MobileStation station;
  protected final RadioSettings settings;
  private final Set<Capability> capabilities;

  /** DMR and dPMR have one. Without it, calls have no addresses unless a subclass adds them. */
  private final @Nullable Dialler dialler;

  protected Procedures(MobileStation station, Set<Capability> capabilities) {
    this.station = station;
    this.capabilities = capabilities;
    settings = station.settings();
    dialler = settings.dialler().orElse(null);
  }

  /** What DMR, dPMR and NXDN can all do, and these too. */
  protected static Set<Capability> addressedAnd(Capability... more) {
    Set<Capability> all =
        EnumSet.of(Capability.VOICE, Capability.ADDRESSING, Capability.LATE_ENTRY);
    Collections.addAll(all, Capability.EMERGENCY, Capability.BROADCAST, Capability.POLITE_ACCESS);
    Collections.addAll(all, Capability.TEXT, Capability.STATUS, Capability.CONFIRMED_DATA);
    Collections.addAll(all, Capability.PACKET_DATA, Capability.SHORT_DATA, Capability.REPEATER);
    Collections.addAll(all, more);
    return Sets.immutableEnumSet(all);
  }

  public Set<Capability> capabilities() {
    return capabilities;
  }

  /** A call from this radio to a destination, as it goes on air. */
  public CallInfo describe(Destination to, CallInfo.Service service) {
    CallInfo call = address(to).withService(service);
    for (CallInfo.Flag flag : to.flags()) {
      call = call.with(flag, true);
    }
    return call;
  }

  protected CallInfo address(Destination to) {
    if (dialler == null) {
      return CallInfo.of(CallInfo.Service.VOICE);
    }
    checkArgument(to.address() >> 24 == 0, "an address is up to 16777215, not %s", to.address());
    int target = to.kind() == Destination.Kind.EVERYONE ? dialler.plan().allCall() : to.address();
    return CallInfo.groupCall(settings.id(), target)
        .withGroup(to.kind() != Destination.Kind.INDIVIDUAL);
  }

  /** Whether a call is for this radio, by its address. */
  public Match match(CallInfo call) {
    return dialler == null ? Match.ALL_CALL : dialler.match(call);
  }

  /** Whether the radio unmutes for what is heard with this code. */
  public boolean acceptsCode(Channel channel) {
    return channel.code().orElse(settings.code()) == settings.code();
  }

  /** Whether what is heard lies on the logical channel that the radio listens to. */
  public boolean listensTo(Channel channel) {
    return true;
  }

  /** What a frame says of the logical channel that the radio sends on. */
  public Occupancy.Use useOf(Frame frame) {
    return Occupancy.Use.TRAFFIC;
  }

  public State call(Talk talk) {
    throw Capability.VOICE.missing();
  }

  public State send(CallInfo call, Content content, boolean needsAnswer) {
    throw content.capability().missing();
  }

  /** Whether this confirmed message has a sequence number, by which a retry can be told. */
  public boolean isNumbered(Content content) {
    return content.capability() == Capability.TEXT
        || content.capability() == Capability.PACKET_DATA;
  }

  /** Refuses a status that the system cannot carry. */
  public void checkStatus(int value) {}

  public State pollStatus(CallInfo call) {
    throw Capability.STATUS_POLL.missing();
  }

  public State command(ReverseCommand command) {
    throw Capability.REVERSE_CHANNEL.missing();
  }

  /** Does the called radio's part: takes messages, and answers. */
  public void hear(Event event) {}

  /** Runs the called radio's timers. */
  public void advance() {}
}
