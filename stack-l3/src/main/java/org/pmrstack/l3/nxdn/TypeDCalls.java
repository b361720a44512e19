package org.pmrstack.l3.nxdn;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l2.nxdn.CallHead;
import org.pmrstack.l2.nxdn.Cipher;
import org.pmrstack.l2.nxdn.Scch;
import org.pmrstack.l3.air.Reception;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.Channel;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Message;

/** Reports Type-D's SCCH, and names from it a voice call whose header was missed. */
final class TypeDCalls {
  private final Calls calls;
  private final Consumer<Event> events;
  private final RecentWords recent = new RecentWords();
  private Scch.@Nullable Info1 cipher;
  private Scch.@Nullable Info2 called;
  private Scch.@Nullable Info3 caller;

  TypeDCalls(Calls calls, Consumer<Event> events) {
    this.calls = calls;
    this.events = events;
  }

  void interrupt() {
    cipher = null;
    called = null;
    caller = null;
  }

  void accept(CodedBlock block, Channel channel, Reception reception) {
    if (!block.ok()) {
      return;
    }
    Scch scch = Scch.decode(block.data());
    boolean repeated = recent.hears(block.data());
    if (repeated || block.sure()) {
      events.accept(new Message(channel, reception.start(), scch, block.data(), true));
      if (endsTheCall(scch)) {
        calls.release(reception);
        interrupt();
      }
    }
    // Seven bits of CRC do not vouch for an address.
    if (repeated) {
      learn(scch);
      name(channel, reception);
    }
  }

  private boolean endsTheCall(Scch scch) {
    return scch instanceof Scch.Info4 info
        && info.repeater() == Scch.Info4.CALL_OVER
        && calls.current().map(CallInfo::target).equals(Optional.of(OptionalInt.of(info.target())));
  }

  private void learn(Scch scch) {
    if (scch instanceof Scch.Info1 info) {
      cipher = info;
    } else if (scch instanceof Scch.Info2 info) {
      called = info;
    } else if (scch instanceof Scch.Info3 info) {
      caller = info;
    }
  }

  private void name(Channel channel, Reception reception) {
    if (called != null && caller != null && calls.awaitsName()) {
      CallHead head = CallHead.of(CallHead.CallType.UNSPECIFIED, caller.source(), called.target());
      Cipher used = cipher == null ? Cipher.CLEAR : new Cipher(cipher.cipherType(), cipher.keyId());
      CallInfo call = NxdnCalls.describe(CallInfo.Service.VOICE, head, used);
      calls.name(
          channel,
          calls.open().filter(open -> NxdnCalls.sameParties(open, call)).orElse(call),
          reception);
    }
  }
}
