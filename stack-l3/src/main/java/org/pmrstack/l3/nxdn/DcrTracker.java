package org.pmrstack.l3.nxdn;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l2.Pdu;
import org.pmrstack.l2.arib.DcrSacch;
import org.pmrstack.l2.arib.MakerData;
import org.pmrstack.l2.arib.Pich;
import org.pmrstack.l2.arib.Rich;
import org.pmrstack.l2.arib.SelectiveCall;
import org.pmrstack.l3.air.CallRecorder;
import org.pmrstack.l3.air.Reception;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.Channel;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Message;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.Bits;

/**
 * Turns DCR frames into events. A call has a user code, a call sign if its start was heard, and
 * parties if it is selective.
 */
final class DcrTracker {
  private static final String CALL_SIGN = "call_sign";

  private final Calls calls;
  private final Consumer<Event> events;
  private final RecentWords recent = new RecentWords();

  /** The user code of the last SACCH that passed its CRC, and the one that two agreed on. */
  private OptionalInt lastCode = OptionalInt.empty();

  private OptionalInt userCode = OptionalInt.empty();
  private @Nullable String callSign;
  private @Nullable SelectiveCall selective;
  private int maker;

  DcrTracker(Calls calls, Consumer<Event> events) {
    this.calls = calls;
    this.events = events;
  }

  /** What follows is another transmission. */
  void interrupt() {
    lastCode = OptionalInt.empty();
    userCode = OptionalInt.empty();
    callSign = null;
    selective = null;
    maker = 0;
  }

  void accept(ReceivedNxdn frame, Reception reception) {
    CodedBlock block = frame.first();
    DcrSacch sacch = DcrSacch.decode(block.data());
    DcrSacch.First unit = block.ok() && sacch instanceof DcrSacch.First first ? first : null;
    boolean codeAgrees = unit != null && noteCode(unit.userCode());
    boolean believed =
        block.ok()
            && (recent.hears(block.data()) || block.sure() || (codeAgrees && isEnd(frame, sacch)));
    Channel own =
        believed && unit != null ? Channel.of(Protocol.DCR).withCode(unit.userCode()) : channel();
    events.accept(frame.report(own, reception));
    if (believed) {
      events.accept(new Message(own, reception.start(), sacch, block.data(), true));
    }
    maker = unit == null ? maker : unit.maker();
    readHalves(frame, own, reception);
    place(frame, reception);
    if (believed && unit != null) {
      act(unit, codeAgrees, frame, reception);
    }
  }

  /** Counts a frame towards its transmission. */
  private void place(ReceivedNxdn frame, Reception reception) {
    boolean isSync = frame.format().value() == Rich.SYNC.value();
    if (isSync && frame.facch1s().stream().anyMatch(CodedBlock::ok)) {
      calls.freshHeader(reception);
    } else if (isSync) {
      calls.header(reception);
    } else if (frame.format().value() != Rich.EMPTY.value()) {
      calls.carry(channel(), reception);
    }
  }

  /** Six bits of CRC do not vouch for a user code, so it counts once two frames agree on it. */
  private boolean noteCode(int heard) {
    OptionalInt code = OptionalInt.of(heard);
    if (code.equals(lastCode)) {
      userCode = code;
    }
    lastCode = code;
    return code.equals(userCode);
  }

  private void readHalves(ReceivedNxdn frame, Channel channel, Reception reception) {
    boolean isSync = frame.format().value() == Rich.SYNC.value();
    for (CodedBlock half : frame.facch1s()) {
      if (half.ok() && (recent.hears(half.data()) || half.sure())) {
        Optional<Pich> pich = isSync ? Pich.decode(half.data()) : Optional.empty();
        Pdu pdu = pich.isPresent() ? pich.get() : readData(half.data());
        events.accept(new Message(channel, reception.start(), pdu, half.data(), true));
        pich.ifPresent(this::learn);
      }
    }
  }

  private Pdu readData(Bits bits) {
    Optional<SelectiveCall> call =
        maker == SelectiveCall.MAKER ? SelectiveCall.decode(bits) : Optional.empty();
    if (call.isEmpty()) {
      return new MakerData(bits);
    }
    selective = call.get();
    return call.get();
  }

  private void learn(Pich pich) {
    callSign = pich.callSign();
    if (calls
        .open()
        .map(call -> call.details().get(CALL_SIGN))
        .filter(known -> !known.equals(pich.callSign()))
        .isPresent()) {
      calls.supersede();
    }
  }

  private void act(
      DcrSacch.First unit, boolean codeAgrees, ReceivedNxdn frame, Reception reception) {
    boolean ends = unit.informationType() == DcrSacch.END;
    if (codeAgrees && (!ends || calls.awaitsName())) {
      service(unit, frame).ifPresent(service -> name(service, unit, reception));
    }
    if (ends) {
      calls.release(reception);
      interrupt();
    }
  }

  private Optional<CallInfo.Service> service(DcrSacch.First unit, ReceivedNxdn frame) {
    // Speech after a selective call is a voice call between its parties.
    if (calls.current().isPresent() && (selective == null || frame.voice().isEmpty())) {
      return calls.current().map(CallInfo::service);
    }
    if (unit.informationType() == DcrSacch.VOICE || !frame.voice().isEmpty()) {
      return Optional.of(CallInfo.Service.VOICE);
    }
    int rich = frame.format().value();
    return rich == Rich.DATA.value() || rich == Rich.RAW_DATA.value()
        ? Optional.of(CallInfo.Service.DATA)
        : Optional.empty();
  }

  private void name(CallInfo.Service service, DcrSacch.First unit, Reception reception) {
    CallInfo call = CallInfo.of(service).with(CallInfo.Flag.ENCRYPTED, unit.privacy() != 0);
    call = unit.privacy() == 1 ? call.withDetail("cipher", "scramble") : call;
    if (selective != null) {
      call = call.withAddresses(selective.source(), selective.target());
      calls.giveParties(call);
    } else {
      // After a fade, the call goes on though its parties are not sent again.
      CallInfo heard = call;
      call =
          calls
              .continued()
              .filter(open -> open.service() == service)
              .map(open -> CallRecorder.merge(open, heard))
              .orElse(call);
    }
    calls.name(
        channel(), callSign == null ? call : call.withDetail(CALL_SIGN, callSign), reception);
  }

  private Channel channel() {
    return new Channel(Protocol.DCR, OptionalInt.empty(), userCode);
  }

  private static boolean isEnd(ReceivedNxdn frame, DcrSacch sacch) {
    return frame.format().value() == Rich.EMPTY.value() && sacch.informationType() == DcrSacch.END;
  }
}
