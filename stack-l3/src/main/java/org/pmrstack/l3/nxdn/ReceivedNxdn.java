package org.pmrstack.l3.nxdn;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.util.List;
import java.util.Optional;
import org.pmrstack.l2.Received;
import org.pmrstack.l2.nxdn.Framing;
import org.pmrstack.l2.nxdn.Half;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.air.Reception;
import org.pmrstack.l3.event.Channel;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/**
 * A frame in the format that fits it best.
 *
 * @param blocks one for each of the format's places, in that order
 * @param plain all its bits, without their whitening
 */
record ReceivedNxdn(
    FrameFormat format, List<CodedBlock> blocks, List<Received<VoiceFrame>> voice, SoftBits plain) {
  /** The SACCH, SCCH, UDCH or CAC. */
  CodedBlock first() {
    return blocks.get(0);
  }

  List<CodedBlock> facch1s() {
    return blocks.subList(1, blocks.size());
  }

  /** The event for the frame. */
  Frame report(Channel channel, Reception reception) {
    int corrected = 0;
    boolean ok = blocksOk();
    for (Received<VoiceFrame> frame : voice) {
      corrected += frame.corrected();
      ok &= frame.ok();
    }
    return reception.frame(
        channel, format.kind(), ok, blocksCorrected() + corrected, Optional.of(payload()), voice);
  }

  /** The event for a frame whose voice is full rate: each half's 144 bits end the payload. */
  Frame reportFullRate(Channel channel, Reception reception) {
    Bits.Builder payload = Bits.builder(Framing.FRAME_BITS).append(payload());
    for (int half : format.voiceHalves()) {
      int from = Framing.HALVES_START + half * Half.BITS;
      payload.append(plain.slice(from, from + Half.BITS).hard());
    }
    return reception.frame(
        channel,
        "full_rate_" + format.kind(),
        blocksOk(),
        blocksCorrected(),
        Optional.of(payload.build()),
        List.of());
  }

  private boolean blocksOk() {
    return Iterables.all(blocks, CodedBlock::ok);
  }

  private int blocksCorrected() {
    int corrected = 0;
    for (CodedBlock block : blocks) {
      corrected += block.corrected();
    }
    return corrected;
  }

  private Bits payload() {
    return Bits.concat(Lists.transform(blocks, block -> block.result().payload()));
  }
}
