package org.pmrstack.l3.nxdn;

import static java.util.Objects.requireNonNull;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l2.Pdu;
import org.pmrstack.l2.nxdn.DataMessage;
import org.pmrstack.l2.nxdn.DataPacket;
import org.pmrstack.l2.nxdn.Lich;
import org.pmrstack.l2.nxdn.NxdnMessage;
import org.pmrstack.l2.nxdn.Reassembler;
import org.pmrstack.l3.air.Reception;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.Channel;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Message;
import org.pmrstack.phy.Timestamp;

/** Follows data calls and short data calls as a listener, and reports their packets. */
final class NxdnDataCalls {
  /** A packet that asked for no answer is given up after this long without a block. */
  private static final double GAP_SECONDS = 1.5;

  /** One that did has this long for the answer and a retry. */
  private static final double RETRY_SECONDS = 10;

  private final Calls calls;
  private final Consumer<Event> events;
  private final Reassembler reassembler = new Reassembler(this::deliver, this::report);
  private @Nullable Progress last;

  private boolean finished;

  private record Progress(Channel channel, Timestamp time) {}

  NxdnDataCalls(Calls calls, Consumer<Event> events) {
    this.calls = calls;
    this.events = events;
  }

  void accept(NxdnMessage message, FrameFormat format, Channel channel, Reception reception) {
    if (!(message instanceof DataMessage.Header || message instanceof DataMessage.UserData)) {
      return;
    }
    last = new Progress(channel, reception.start());
    finished = false;
    reassembler.accept(message);

    boolean hasDataCall =
        calls.current().filter(call -> call.service() == CallInfo.Service.DATA).isPresent();
    if (message instanceof DataMessage.Header header && !ridesOnVoice(header, format)) {
      calls.header(reception);
      calls.name(
          channel,
          NxdnCalls.describe(CallInfo.Service.DATA, header.head(), header.cipher()),
          reception);
    } else if (hasDataCall) {
      calls.carry(channel, reception);
    }
    // No release follows short data on a control channel.
    if (finished && hasDataCall && format.lich().rfChannel() == Lich.RfChannel.RCCH) {
      calls.release(reception);
    }
  }

  void transmissionEnded() {
    if (!reassembler.awaitsRetry()) {
      reassembler.giveUp();
    }
  }

  void advanceTo(double seconds) {
    double limit = reassembler.response().isPresent() ? RETRY_SECONDS : GAP_SECONDS;
    if (last != null && seconds - last.time.seconds() > limit) {
      reassembler.giveUp();
      last = null;
    }
  }

  /** Short data in the FACCH1s of a voice call is no call of its own. */
  private boolean ridesOnVoice(DataMessage.Header header, FrameFormat format) {
    return header instanceof DataMessage.SdcallHeader
        && format.lich().rfChannel() != Lich.RfChannel.RCCH
        && (calls.awaitsName()
            || !format.voiceHalves().isEmpty()
            || calls
                .current()
                .filter(call -> call.service() == CallInfo.Service.VOICE)
                .isPresent());
  }

  private void deliver(DataPacket packet) {
    finished = true;
    report(packet);
  }

  private void report(Pdu pdu) {
    Progress at = requireNonNull(last);
    events.accept(new Message(at.channel, at.time, pdu, pdu.toBits(), true));
  }
}
