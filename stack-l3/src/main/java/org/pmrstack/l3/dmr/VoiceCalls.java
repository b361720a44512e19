package org.pmrstack.l3.dmr;

import org.jspecify.annotations.Nullable;
import org.pmrstack.l2.Received;
import org.pmrstack.l2.dmr.SingleBlock;
import org.pmrstack.l2.dmr.SingleBurst;
import org.pmrstack.l2.dmr.lc.LinkControl;
import org.pmrstack.l3.air.Reception;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.CallInfo.Flag;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.Timestamp;

/** Turns the link control of one timeslot into messages, and into what is known of its calls. */
final class VoiceCalls {
  private static final int SINGLE_BURST_CORRECTABLE = 3;

  private final Reporter out;
  private final SpeechOwner owner;
  private final LastDecoded<LinkControl> typed = new LastDecoded<>(LinkControl::decode);
  private final LastDecoded<LinkControl> typedOnXpt = new LastDecoded<>(LinkControl::decodeXpt);
  private final AliasReader aliases;
  private @Nullable SingleBurst lastSingleBurst;

  VoiceCalls(Reporter out) {
    this.out = out;
    aliases = new AliasReader(out);
    owner = new SpeechOwner(out, this::forgetTalker);
  }

  SpeechOwner owner() {
    return owner;
  }

  void header(Bits bits, boolean verified, Reception reception) {
    owner.header(reception);
    LinkControl lc = report(bits, verified, reception.start());
    if (lc instanceof LinkControl.VoiceUser user) {
      owner.name(describe(user, false), verified, reception.start(), reception);
    } else {
      owner.amend(call -> DmrCalls.withWhatIsSaid(call, lc.fields()));
    }
  }

  void embedded(Bits bits, boolean verified, Timestamp superframeStart, Reception reception) {
    LinkControl lc = report(bits, verified, superframeStart);
    if (lc instanceof LinkControl.VoiceUser user) {
      owner.name(describe(user, true), verified, superframeStart, reception);
    } else if (lc instanceof LinkControl.TalkerAliasPart part) {
      aliases
          .accept(part, superframeStart, verified)
          .ifPresent(whole -> owner.amend(call -> call.withAlias(whole.alias())));
    } else {
      owner.amend(call -> DmrCalls.withWhatIsSaid(call, lc.fields()));
    }
  }

  /**
   * Burst F may carry a message that has no check to speak of, and a wrong one would silence a
   * clear call. So it must have needed no correction, or else few and have been read before.
   */
  void singleBurst(Received<SingleBurst> heard, Reception reception) {
    SingleBurst message = heard.value();
    if (heard.corrected() == 0
        || (heard.corrected() <= SINGLE_BURST_CORRECTABLE && message.equals(lastSingleBurst))) {
      out.message(reception.start(), message, message.toBits(), true);
      owner.amend(call -> DmrCalls.withWhatIsSaid(call, message.fields()));
    }
    if (heard.corrected() <= SINGLE_BURST_CORRECTABLE) {
      lastSingleBurst = message;
    }
  }

  /** A repeater goes on sending terminators in its hang time; those alone are no call. */
  void terminator(Bits bits, boolean verified, Reception reception) {
    LinkControl lc = report(bits, verified, reception.start());
    owner.terminator(
        lc instanceof LinkControl.VoiceUser user ? describe(user, true) : null,
        verified,
        reception);
  }

  void privacy(SingleBlock header, Reception reception) {
    owner.header(reception);
    owner.amend(call -> DmrCalls.withWhatIsSaid(call, header.fields()));
  }

  private LinkControl report(Bits bits, boolean verified, Timestamp time) {
    LinkControl lc = (out.isXpt(time) ? typedOnXpt : typed).of(bits);
    out.message(time, lc, bits, verified);
    return lc;
  }

  private CallInfo describe(LinkControl.VoiceUser user, boolean late) {
    CallInfo named = DmrCalls.describe(user).with(Flag.LATE_ENTRY, late);
    CallInfo open = out.calls().current().orElse(null);
    if (open == null || !DmrCalls.agreeIn16Bits(open, named)) {
      return named;
    }
    if (user instanceof LinkControl.XptVoiceUser) {
      // The header came before any sign of XPT, and was read with addresses of 24 bits.
      out.calls().amend(call -> call.withAddresses(user.source(), user.target()));
    } else if (user instanceof LinkControl.MotorolaVoiceUser motorola && motorola.flco() == 32) {
      // Whether this opcode's addresses have 16 bits or 24 is disputed, so the header's stand.
      return named.withAddresses(open.source().orElseThrow(), open.target().orElseThrow());
    }
    return named;
  }

  private void forgetTalker() {
    aliases.finish();
    lastSingleBurst = null;
  }
}
