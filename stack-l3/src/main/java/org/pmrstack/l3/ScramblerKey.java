package org.pmrstack.l3;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayList;
import java.util.List;
import org.pmrstack.l2.Received;
import org.pmrstack.l2.nxdn.VoiceScrambler;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.event.Protocol;

/**
 * The key of the 15-bit voice scrambler of NXDN and DCR, which the user must know. Not confirmed on
 * air.
 */
public final class ScramblerKey {
  private static final int PER_FRAME = 4;
  private static final int LAST_QUARTER = 3;

  private final VoiceScrambler nxdn;
  private final VoiceScrambler dcr;

  private ScramblerKey(int key) {
    nxdn = VoiceScrambler.nxdn(key);
    dcr = VoiceScrambler.dcr(key);
  }

  /** The key that a radio's menu shows as this number, from 1 to 32767. */
  public static ScramblerKey of(int key) {
    return new ScramblerKey(key);
  }

  /** Whether a system has this scrambler. */
  public static boolean isFor(Protocol protocol) {
    return protocol == Protocol.NXDN48 || protocol == Protocol.NXDN96 || protocol == Protocol.DCR;
  }

  /** Whether a call uses this scrambler. Nothing on air says whether the key is the right one. */
  public boolean fits(CallInfo call) {
    return "scramble".equals(call.details().get("cipher"));
  }

  /** The speech of a frame, unscrambled. Its call must be one that {@link #fits}. */
  public List<Received<VoiceFrame>> unscramble(Frame frame) {
    // An operator's call in T102 announces the scrambler as NXDN does, in NXDN's frames.
    Protocol heard = frame.channel().protocol();
    Protocol protocol = heard == Protocol.T102 ? Protocol.NXDN48 : heard;
    // The slow channel counts a superframe's quarters down, and a stolen half keeps its places.
    int quarter = LAST_QUARTER - frame.payload().map(slow -> slow.getInt(0, 2)).orElse(0);
    int place = PER_FRAME * quarter + (frame.kind().equals("facch1_voice") ? PER_FRAME / 2 : 0);
    List<Received<VoiceFrame>> speech = new ArrayList<>();
    for (Received<VoiceFrame> voice : frame.voice()) {
      int index = place + speech.size();
      speech.add(voice.map(sent -> scrambler(protocol).apply(sent, index)));
    }
    return speech;
  }

  /**
   * Scrambles a voice frame for a call whose speech starts a superframe, as ours do.
   *
   * @param count how many came before it in the call
   */
  public VoiceFrame scramble(Protocol protocol, VoiceFrame frame, long count) {
    // At 9600 bit/s, every second frame is stolen.
    long stolen = protocol == Protocol.NXDN96 ? count / PER_FRAME * PER_FRAME : 0;
    return scrambler(protocol).apply(frame, count + stolen);
  }

  private VoiceScrambler scrambler(Protocol protocol) {
    checkArgument(isFor(protocol), "%s has no 15-bit scrambler", protocol.id());
    return protocol == Protocol.DCR ? dcr : nxdn;
  }
}
