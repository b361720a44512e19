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
  private Scch.@Nullable Vector vector;

  TypeDCalls(Calls calls, Consumer<Event> events) {
    this.calls = calls;
    this.events = events;
  }

  void interrupt() {
    cipher = null;
    called = null;
    caller = null;
    vector = null;
  }

  void accept(CodedBlock block, Channel channel, Reception reception) {
    if (!block.ok()) {
      return;
    }
    Scch scch = Scch.decode(block.data());
    boolean repeated = recent.hears(block.data());
    if (repeated || block.sure()) {
      events.accept(new Message(channel, reception.start(), scch, block.data(), true));
      noteCipher(scch, repeated);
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

  /** Only DES and AES have a vector. It changes all the time, so no second frame can confirm it. */
  private void noteCipher(Scch scch, boolean repeated) {
    if (scch instanceof Scch.Vector part
        && (part.cipherType() == Cipher.Type.DES || part.cipherType() == Cipher.Type.AES)) {
      vector = part;
    } else if (scch instanceof Scch.Info1 info && repeated) {
      cipher = info;
    }
    if (calls.current().isPresent() && !calls.hasUnownedSpeech()) {
      calls.amend(this::labelled);
    }
  }

  private CallInfo labelled(CallInfo call) {
    if (call.has(CallInfo.Flag.ENCRYPTED)) {
      return call;
    } else if (cipher != null && cipher.cipherType() != Cipher.Type.NONE) {
      return NxdnCalls.labelled(call, new Cipher(cipher.cipherType(), cipher.keyId()));
    }
    return vector == null ? call : NxdnCalls.labelled(call, vector.cipherType());
  }

  private boolean endsTheCall(Scch scch) {
    return scch instanceof Scch.Info4 info
        && info.repeater() == Scch.Info4.CALL_OVER
        && calls.current().map(CallInfo::target).equals(Optional.of(OptionalInt.of(info.target())));
  }

  private void learn(Scch scch) {
    if (scch instanceof Scch.Info2 info && !mayBeVector(info.target())) {
      called = info;
    } else if (scch instanceof Scch.Info3 info && !mayBeVector(info.source())) {
      caller = info;
    }
  }

  /** One description marks parts of a vector by the ID 31, which is a radio's in a clear call. */
  private boolean mayBeVector(int address) {
    return vector != null && (address & 0x7FF) == 31;
  }

  private void name(Channel channel, Reception reception) {
    if (called != null && caller != null && calls.awaitsName()) {
      CallHead head = CallHead.of(CallHead.CallType.UNSPECIFIED, caller.source(), called.target());
      CallInfo call = labelled(NxdnCalls.describe(CallInfo.Service.VOICE, head, Cipher.CLEAR));
      calls.name(
          channel,
          calls.open().filter(open -> NxdnCalls.sameParties(open, call)).orElse(call),
          reception);
    }
  }
}
