package org.pmrstack.l3.dpmr;

import static com.google.common.base.Preconditions.checkArgument;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.pmrstack.l2.dpmr.Communication.Format;
import org.pmrstack.l2.dpmr.DataMessage;
import org.pmrstack.l2.dpmr.DpmrFrame;
import org.pmrstack.l2.dpmr.End;
import org.pmrstack.l2.dpmr.EndFrame;
import org.pmrstack.l2.dpmr.HeaderFrame;
import org.pmrstack.l2.dpmr.PayloadFrame;
import org.pmrstack.l2.dpmr.Segmenter;
import org.pmrstack.l2.dpmr.Traffic;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.air.Sender;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SymbolSink;

/** Sends whole dPMR calls, from radio to radio or as a mode 2 repeater's downlink. */
public final class DpmrSender implements Sender {
  private final int colourCode;
  private final Format format;

  /** Makes a sender with a colour code from 0 to 63. */
  public DpmrSender(int colourCode, boolean repeater) {
    checkArgument(colourCode >>> 6 == 0, "a dPMR colour code is 0 to 63, not %s", colourCode);
    this.colourCode = colourCode;
    format = repeater ? Format.DOWNLINK : Format.PEER_TO_PEER;
  }

  @Override
  public void sendVoice(CallInfo call, Iterator<VoiceFrame> speech, SymbolSink air) {
    HeaderFrame opening = opening(call);
    air.send(opening.encode());
    do {
      for (int number = 0; number < PayloadFrame.PER_SUPERFRAME; number++) {
        List<VoiceFrame> frames = new ArrayList<>();
        while (frames.size() < Traffic.VOICE_FRAMES && speech.hasNext()) {
          frames.add(speech.next());
        }
        air.send(PayloadFrame.of(opening, number, 0, Traffic.encodeVoice(frames)).encode());
      }
    } while (speech.hasNext());
    sendEnd(air);
  }

  /** Sends UTF-8 as type 2 data, marked as free text. */
  @Override
  public void sendText(CallInfo call, String text, SymbolSink air) {
    checkArgument(UTF_8.newEncoder().canEncode(text), "the text has half a surrogate pair");
    byte[] octets = text.getBytes(UTF_8);
    checkArgument(
        octets.length <= Segmenter.MAX_OCTETS,
        "a dPMR text has at most %s bytes of UTF-8, not %s",
        Segmenter.MAX_OCTETS,
        octets.length);
    for (DpmrFrame frame :
        Segmenter.type2(opening(call), DataMessage.FREE_TEXT, Bits.fromBytes(octets))) {
      air.send(frame.encode());
    }
    sendEnd(air);
  }

  private HeaderFrame opening(CallInfo call) {
    return new HeaderFrame(colourCode, DpmrCalls.header(call, format));
  }

  private static void sendEnd(SymbolSink air) {
    air.send(new EndFrame(End.NORMAL, EndFrame.Scrambling.RESTART).encode());
  }
}
