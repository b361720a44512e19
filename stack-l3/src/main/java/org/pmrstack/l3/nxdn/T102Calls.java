package org.pmrstack.l3.nxdn;

import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l2.Pdu;
import org.pmrstack.l2.arib.MakerData;
import org.pmrstack.l2.arib.OperatorAlias;
import org.pmrstack.l2.arib.OperatorMessage;
import org.pmrstack.l2.arib.T102Message;
import org.pmrstack.l2.nxdn.Cipher;
import org.pmrstack.l3.air.Reception;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.Channel;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Message;
import org.pmrstack.phy.Bits;

/** Reports T102's messages, and names calls from them. Only an operator's have parties. */
final class T102Calls {
  private static final CallInfo SPEECH = CallInfo.of(CallInfo.Service.VOICE);

  /** Speech is a call once so many messages have come with it, though none has named it. */
  private static final int MAX_NAMELESS = 2;

  private final Calls calls;
  private final Consumer<Event> events;
  private OperatorAlias.Collector aliasParts = new OperatorAlias.Collector();
  private @Nullable OperatorAlias alias;
  private int nameless;

  T102Calls(Calls calls, Consumer<Event> events) {
    this.calls = calls;
    this.events = events;
  }

  void interrupt() {
    aliasParts = new OperatorAlias.Collector();
    alias = null;
    nameless = 0;
  }

  void acceptUserData(Bits bits, Channel channel, Reception reception) {
    events.accept(new Message(channel, reception.start(), new MakerData(bits), bits, true));
    calls.header(reception);
    calls.name(channel, CallInfo.of(CallInfo.Service.DATA), reception);
  }

  /** Takes a message, and tells whether it ends the transmission. */
  boolean accept(Bits bits, Channel channel, Reception reception) {
    Pdu pdu = decode(bits);
    events.accept(new Message(channel, reception.start(), pdu, bits, true));
    T102Message.Kind kind = pdu instanceof T102Message message ? message.kind() : null;
    boolean ends = kind == T102Message.Kind.END || pdu instanceof OperatorMessage.OperatorEnd;
    if (pdu instanceof OperatorMessage.OperatorAliasPart part) {
      aliasParts.accept(part).ifPresent(whole -> learn(whole, channel, reception));
    }
    if (pdu instanceof OperatorMessage.OperatorVoice voice) {
      name(NxdnCalls.describe(SPEECH.service(), voice.head(), voice.cipher()), channel, reception);
    } else if (pdu instanceof OperatorMessage.OperatorEnd end && calls.awaitsName()) {
      name(NxdnCalls.describe(SPEECH.service(), end.head(), Cipher.CLEAR), channel, reception);
    } else if (kind == T102Message.Kind.VOICE
        || (calls.awaitsName() && (ends || ++nameless >= MAX_NAMELESS))) {
      name(calls.continued().filter(T102Calls::isVoice).orElse(SPEECH), channel, reception);
    }
    return ends;
  }

  private static Pdu decode(Bits bits) {
    // Where the user has said that the channel is T102, the top bit need not say so too.
    Optional<? extends Pdu> known =
        OperatorMessage.isMarked(bits)
            ? OperatorMessage.decode(bits)
            : T102Message.decode(bits.bit(0) == 0 ? bits.flip(0) : bits);
    return known.isPresent() ? known.get() : new MakerData(bits);
  }

  private void learn(OperatorAlias whole, Channel channel, Reception reception) {
    events.accept(new Message(channel, reception.start(), whole, whole.toBits(), true));
    if (calls.current().isPresent()) {
      calls.amend(call -> call.withAlias(whole.alias()));
    } else {
      alias = whole;
    }
  }

  private void name(CallInfo call, Channel channel, Reception reception) {
    calls.giveParties(call);
    calls.name(channel, alias == null ? call : call.withAlias(alias.alias()), reception);
    alias = null;
  }

  private static boolean isVoice(CallInfo call) {
    return call.service() == CallInfo.Service.VOICE;
  }
}
