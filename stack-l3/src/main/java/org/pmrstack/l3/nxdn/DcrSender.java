package org.pmrstack.l3.nxdn;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Iterator;
import org.pmrstack.l2.arib.DcrFrame;
import org.pmrstack.l2.arib.DcrSacch;
import org.pmrstack.l2.arib.Pich;
import org.pmrstack.l2.arib.Rich;
import org.pmrstack.l2.nxdn.Framing;
import org.pmrstack.l2.nxdn.Half;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.air.Sender;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.phy.SymbolSink;

/** Sends DCR voice calls: a sync frame with the call sign, the speech, and an end frame. */
final class DcrSender implements Sender {
  /** The sync frame must hold a call sign, and no radio has this one. */
  private static final String NO_CALL_SIGN = "000000000";

  private final int userCode;

  DcrSender(int userCode, boolean repeater) {
    checkArgument(
        userCode >= 0 && userCode <= 511, "a DCR user code is 0 to 511, not %s", userCode);
    checkArgument(!repeater, "DCR has no frame that marks a repeater");
    this.userCode = userCode;
  }

  /** Refuses what the ARIB systems have no field for. */
  static void requireBare(CallInfo call, String system) {
    checkArgument(
        call.source().isEmpty() && call.target().isEmpty(),
        "%s has no addresses: leave them out, and choose a user code",
        system);
    checkArgument(!call.has(CallInfo.Flag.EMERGENCY), "%s cannot mark an emergency", system);
  }

  @Override
  public void sendVoice(CallInfo call, Iterator<VoiceFrame> speech, SymbolSink air) {
    requireBare(call, "DCR");
    Pich pich = new Pich(call.details().getOrDefault("call_sign", NO_CALL_SIGN).toString());
    int privacy = call.has(CallInfo.Flag.ENCRYPTED) ? 1 : 0;
    DcrSacch voice = new DcrSacch.First(0, DcrSacch.VOICE, privacy, userCode, 0);
    DcrSacch end = new DcrSacch.First(0, DcrSacch.END, privacy, userCode, 0);

    air.send(Framing.PREAMBLE);
    air.send(new DcrFrame(Rich.SYNC, voice, Half.Facch1.of(pich), Half.UNUSED).encode());
    while (speech.hasNext()) {
      air.send(
          new DcrFrame(Rich.VOICE, voice, NxdnSender.nextHalf(speech), NxdnSender.nextHalf(speech))
              .encode());
    }
    air.send(new DcrFrame(Rich.EMPTY, end, Half.UNUSED, Half.UNUSED).encode());
  }

  @Override
  public void sendText(CallInfo call, String text, SymbolSink air) {
    throw new IllegalArgumentException("DCR has no common format for text");
  }
}
