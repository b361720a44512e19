package org.pmrstack.l3.dpmr;

import java.util.Optional;
import org.pmrstack.l2.dpmr.AppendedFrame;
import org.pmrstack.l2.dpmr.Estimate;
import org.pmrstack.l2.dpmr.FrameSync;
import org.pmrstack.l2.dpmr.Header;
import org.pmrstack.l2.dpmr.HeaderFrame;
import org.pmrstack.l2.dpmr.Segmenter;
import org.pmrstack.l3.air.Follower;
import org.pmrstack.l3.air.Step;
import org.pmrstack.phy.SoftBits;
import org.pmrstack.phy.demod.Span;

/**
 * Reads a header from its sync word on. The preamble is left out, as a beacon has none and a
 * recording may start inside it.
 */
record HeaderFollower(long at, FrameSync sync) implements Follower<ReceivedDpmr> {
  @Override
  public Span span() {
    return new Span(at, Symbols.HEADER);
  }

  @Override
  public Step<ReceivedDpmr> read(SoftBits bits) {
    SoftBits blocks = bits.slice(bits.length() - AppendedFrame.BITS, bits.length());
    Estimate<HeaderFrame> frame = HeaderFrame.decode(blocks);
    Header header = frame.value().header();
    // FS4 is FS1 upside down, so only the content can tell which of them was sent.
    boolean belied = sync == FrameSync.FS4 && !(frame.sure() && header.opensPackets());
    if (belied || frame.evidenceBits() < Evidence.MIN_LOG2_ODDS_OF_FRAME) {
      return Step.lost();
    }
    SoftBits colourCode = blocks.slice(AppendedFrame.COLOUR_CODE_AT, AppendedFrame.BITS);
    return new Step<>(
        new ReceivedDpmr.Opening(frame, blocks),
        frame.evidenceBits() + Evidence.hedged(Evidence.ofColourCode(colourCode)),
        frame.sure() ? after(header) : new Junction(span().end(), Junction.After.HEADER, null, 0));
  }

  @Override
  public Follower<ReceivedDpmr> previous() {
    return new HeaderFollower(at - Symbols.FRAME, sync);
  }

  private Follower<ReceivedDpmr> after(Header header) {
    long end = span().end();
    if (header.headerType().isTrunking()) {
      return new BeaconFollower(end, header.headerType() == Header.Type.UDT_HEADER);
    }
    Optional<Segmenter.Burst> packets = Segmenter.Burst.ofPackets(header);
    if (packets.isPresent()) {
      return new PacketFollower(end, packets.get().size(), packets.get().frames());
    }
    Optional<Segmenter.Burst> appended = Segmenter.Burst.ofAppended(header);
    if (appended.isPresent()) {
      return new AppendedFollower(end, appended.get().frames());
    }
    return DpmrTransmission.opensSuperframes(header)
        ? new Junction(end, Junction.After.HEADER, header.communication(), 0)
        : new Junction(end, Junction.After.MESSAGE, null, 0);
  }
}
