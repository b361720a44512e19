package org.pmrstack.l3.dmr;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l2.dmr.Superframe;
import org.pmrstack.l2.dmr.lc.LinkControl;
import org.pmrstack.l2.dmr.lc.TalkerAlias;
import org.pmrstack.l3.air.Reception;
import org.pmrstack.l3.event.Call.Ending;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.CallInfo.Flag;
import org.pmrstack.l3.event.CallInfo.Service;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.Timestamp;

/** Turns the link control of one timeslot into voice calls. */
final class VoiceCalls {
  private static final double FADE_SECONDS = 2;

  private final Reporter out;
  private final LastDecoded<LinkControl> typed = new LastDecoded<>(LinkControl::decode);
  private TalkerAlias.Assembler aliasParts = new TalkerAlias.Assembler();
  private @Nullable TalkerAlias alias;

  /** The first and the last burst of speech whose parties are not yet known. */
  private @Nullable Reception firstUnnamed;

  private @Nullable Reception lastUnnamed;
  private int unnamedBursts;
  private boolean unnamedPrivacy;

  VoiceCalls(Reporter out) {
    this.out = out;
  }

  void header(Bits bits, boolean verified, Reception reception) {
    if (report(bits, verified, reception.start()) instanceof LinkControl.VoiceUser user) {
      if (unnamedBursts >= Superframe.BURSTS) {
        end(Ending.LOST);
      }
      identify(user, verified, false, reception.start(), reception);
    } else {
      burst(reception);
    }
  }

  void embedded(Bits bits, boolean verified, Timestamp superframeStart, Reception reception) {
    LinkControl lc = report(bits, verified, superframeStart);
    if (lc instanceof LinkControl.VoiceUser user) {
      identify(user, verified, true, superframeStart, reception);
    } else if (lc instanceof LinkControl.GpsInfo gps) {
      amend(
          call ->
              call.withDetail("latitude", gps.latitude()).withDetail("longitude", gps.longitude()));
    } else if (lc instanceof LinkControl.TalkerAliasPart part) {
      aliasParts
          .accept(part)
          .filter(whole -> !whole.equals(alias))
          .ifPresent(
              whole -> {
                alias = whole;
                out.message(
                    superframeStart,
                    whole,
                    Bits.fromBytes(whole.alias().getBytes(UTF_8)),
                    verified);
                amend(call -> call.withDetail("alias", whole.alias()));
              });
    }
  }

  /** A repeater goes on sending terminators in its hang time; those alone are no call. */
  void terminator(Bits bits, boolean verified, Reception reception) {
    if (report(bits, verified, reception.start()) instanceof LinkControl.VoiceUser user
        && firstUnnamed != null) {
      identify(user, verified, true, reception.start(), reception);
    }
    if (isOpen()) {
      out.calls().extend(reception);
    }
    end(Ending.RELEASED);
  }

  void privacy(Reception reception) {
    burst(reception);
    unnamedPrivacy = !isOpen();
    amend(call -> call.with(Flag.ENCRYPTED, true));
  }

  /** A burst that belongs to a voice call and does not name it. */
  void burst(Reception reception) {
    if (isOpen()) {
      out.calls().extend(reception);
    } else {
      firstUnnamed = firstUnnamed == null ? reception : firstUnnamed;
      lastUnnamed = reception;
      unnamedBursts = Math.min(Superframe.BURSTS, unnamedBursts + 1);
    }
  }

  void advanceTo(double seconds) {
    if (lastUnnamed != null && seconds - lastUnnamed.end().seconds() > FADE_SECONDS) {
      end(Ending.LOST);
    }
  }

  /** Ends the voice call, if there is one. A superframe of speech is a call even without a name. */
  void end(Ending ending) {
    if (unnamedBursts >= Superframe.BURSTS && firstUnnamed != null && lastUnnamed != null) {
      out.identify(
          withWhatCameBefore(CallInfo.of(Service.VOICE)), true, firstUnnamed.start(), lastUnnamed);
    }
    if (isOpen()) {
      out.calls().end(ending);
    }
    forgetUnnamed();
    forgetAlias();
  }

  private LinkControl report(Bits bits, boolean verified, Timestamp time) {
    LinkControl lc = typed.of(bits);
    out.message(time, lc, bits, verified);
    return lc;
  }

  private void identify(
      LinkControl.VoiceUser user,
      boolean verified,
      boolean late,
      Timestamp since,
      Reception reception) {
    CallInfo info = DmrCalls.describe(user).with(Flag.LATE_ENTRY, late);
    Reception first = firstUnnamed;
    if (first == null
        && !out.calls().current().filter(open -> open.source().equals(info.source())).isPresent()) {
      forgetAlias();
    }
    out.identify(
        first == null ? info : withWhatCameBefore(info),
        verified,
        first == null ? since : first.start(),
        reception);
    forgetUnnamed();
  }

  private CallInfo withWhatCameBefore(CallInfo info) {
    CallInfo marked = unnamedPrivacy ? info.with(Flag.ENCRYPTED, true) : info;
    return alias == null ? marked : marked.withDetail("alias", alias.alias());
  }

  private void amend(UnaryOperator<CallInfo> change) {
    if (isOpen()) {
      out.calls().amend(change);
    }
  }

  private boolean isOpen() {
    return out.calls().current().filter(call -> call.service() == Service.VOICE).isPresent();
  }

  private void forgetUnnamed() {
    firstUnnamed = null;
    lastUnnamed = null;
    unnamedBursts = 0;
    unnamedPrivacy = false;
  }

  private void forgetAlias() {
    aliasParts = new TalkerAlias.Assembler();
    alias = null;
  }
}
