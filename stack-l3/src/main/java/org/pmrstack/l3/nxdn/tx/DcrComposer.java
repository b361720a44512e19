package org.pmrstack.l3.nxdn.tx;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.List;
import org.pmrstack.l2.AirFrame;
import org.pmrstack.l2.arib.DcrFrame;
import org.pmrstack.l2.arib.DcrSacch;
import org.pmrstack.l2.arib.Pich;
import org.pmrstack.l2.arib.Rich;
import org.pmrstack.l2.nxdn.Half;
import org.pmrstack.l2.nxdn.Preamble;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.tx.Composer;
import org.pmrstack.l3.tx.SpeechSource;
import org.pmrstack.l3.tx.VoiceTransmission;

/** Lays out DCR's voice calls: a sync frame with the call sign, the speech, and an end frame. */
public final class DcrComposer implements Composer {
  /** The sync frame must hold a call sign, and no radio has this one. */
  private static final String NO_CALL_SIGN = "000000000";

  private final int userCode;

  /** Checks the user code. */
  public DcrComposer(int userCode, boolean repeater) {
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
  public VoiceTransmission voice(CallInfo call, SpeechSource speech) {
    requireBare(call, "DCR");
    Half callSign = Half.Facch1.of(new Pich(call.callSign().orElse(NO_CALL_SIGN)));
    int privacy = call.has(CallInfo.Flag.ENCRYPTED) ? 1 : 0;
    DcrSacch during = new DcrSacch.First(0, DcrSacch.VOICE, privacy, userCode, 0);
    DcrSacch end = new DcrSacch.First(0, DcrSacch.END, privacy, userCode, 0);
    AirFrame sync = new DcrFrame(Rich.SYNC, during, callSign, Half.UNUSED);
    return new VoiceTransmission(List.of(new Preamble(), sync), speech) {
      @Override
      protected int speechIn(int index) {
        return NxdnComposer.VOICE_PER_FRAME;
      }

      @Override
      protected AirFrame body(int index, List<VoiceFrame> voice) {
        return new DcrFrame(
            Rich.VOICE, during, NxdnComposer.half(voice, 0), NxdnComposer.half(voice, 1));
      }

      @Override
      protected boolean mayEndAfter(int frames) {
        return true;
      }

      @Override
      protected List<AirFrame> closing(int frames) {
        return List.of(new DcrFrame(Rich.EMPTY, end, Half.UNUSED, Half.UNUSED));
      }
    };
  }

  @Override
  public List<AirFrame> text(CallInfo call, String text) {
    throw new IllegalArgumentException("DCR has no common format for text");
  }
}
