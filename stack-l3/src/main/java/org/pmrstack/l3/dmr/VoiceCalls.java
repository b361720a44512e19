package org.pmrstack.l3.dmr;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.jspecify.annotations.Nullable;
import org.pmrstack.l2.dmr.lc.LinkControl;
import org.pmrstack.l2.dmr.lc.TalkerAlias;
import org.pmrstack.l3.air.Reception;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.CallInfo.Flag;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.Timestamp;

/** Turns the link control of one timeslot into messages, and into what is known of its calls. */
final class VoiceCalls {
  private final Reporter out;
  private final SpeechOwner owner;
  private final LastDecoded<LinkControl> typed = new LastDecoded<>(LinkControl::decode);
  private TalkerAlias.Assembler aliasParts = new TalkerAlias.Assembler();
  private @Nullable TalkerAlias alias;

  VoiceCalls(Reporter out) {
    this.out = out;
    owner = new SpeechOwner(out, this::forgetAlias);
  }

  SpeechOwner owner() {
    return owner;
  }

  void header(Bits bits, boolean verified, Reception reception) {
    owner.header(reception);
    if (report(bits, verified, reception.start()) instanceof LinkControl.VoiceUser user) {
      owner.name(describe(user, false), verified, reception.start(), reception);
    }
  }

  void embedded(Bits bits, boolean verified, Timestamp superframeStart, Reception reception) {
    LinkControl lc = report(bits, verified, superframeStart);
    if (lc instanceof LinkControl.VoiceUser user) {
      owner.name(describe(user, true), verified, superframeStart, reception);
    } else if (lc instanceof LinkControl.GpsInfo gps) {
      owner.amend(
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
                owner.amend(call -> call.withDetail("alias", whole.alias()));
              });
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

  void privacy(Reception reception) {
    owner.header(reception);
    owner.amend(call -> call.with(Flag.ENCRYPTED, true));
  }

  private LinkControl report(Bits bits, boolean verified, Timestamp time) {
    LinkControl lc = typed.of(bits);
    out.message(time, lc, bits, verified);
    return lc;
  }

  private static CallInfo describe(LinkControl.VoiceUser user, boolean late) {
    return DmrCalls.describe(user).with(Flag.LATE_ENTRY, late);
  }

  private void forgetAlias() {
    aliasParts = new TalkerAlias.Assembler();
    alias = null;
  }
}
