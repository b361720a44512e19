package org.pmrstack.l3.dpmr;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l2.Received;
import org.pmrstack.l2.dpmr.ColourCode;
import org.pmrstack.l2.dpmr.Communication;
import org.pmrstack.l2.dpmr.Communication.Mode;
import org.pmrstack.l2.dpmr.Communication.Version;
import org.pmrstack.l2.dpmr.ControlChannel;
import org.pmrstack.l2.dpmr.DataControl;
import org.pmrstack.l2.dpmr.Estimate;
import org.pmrstack.l2.dpmr.FrameSync;
import org.pmrstack.l2.dpmr.PayloadFrame;
import org.pmrstack.l2.dpmr.Traffic;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.air.Follower;
import org.pmrstack.l3.air.Step;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;
import org.pmrstack.phy.demod.Span;

/**
 * Reads a payload frame. The frame itself says whether it is odd or even, because some colour codes
 * are near enough to FS2 to give a lock.
 *
 * @param known the call's mode, if a frame has stated it surely
 * @param misses the frames missed in a row before this one
 * @param gaveLock whether the search picked this frame's opening symbols
 */
record PayloadFollower(long at, @Nullable Communication known, int misses, boolean gaveLock)
    implements Follower<ReceivedDpmr> {

  static final PayloadFollower LATE_ENTRY = new PayloadFollower(0, null, 0, true);

  /** About half a second. */
  static final int MAX_MISSES = 6;

  @Override
  public Span span() {
    return new Span(at, Symbols.FRAME);
  }

  @Override
  public Step<ReceivedDpmr> read(SoftBits bits) {
    Estimate<ControlChannel> control =
        PayloadFrame.decodeControl(bits.slice(ColourCode.BITS, PayloadFrame.TRAFFIC_AT));
    if (gaveLock && control.evidenceBits() < 0) {
      return Step.lost();
    }
    double forEven = Evidence.ofFs2(bits);
    double forOdd = Evidence.ofColourCode(bits);
    boolean odd = control.ok() ? control.value().frameNumber() % 2 == 1 : forOdd > forEven;
    ReceivedDpmr.Payload frame = readTraffic(bits, odd, control);
    double evidence =
        (gaveLock ? 0 : Evidence.hedged(Math.max(forEven, forOdd) - 1))
            + Evidence.hedged(control.evidenceBits())
            + trafficEvidence(frame);
    long end = span().end();
    // Speech that is read two symbols off still half fits its Golay codes, which are cyclic. So
    // speech alone bridges one frame whose start is ruined, and no more.
    boolean framed = Math.max(forEven, forOdd) + control.evidenceBits() > 0;
    if (evidence < Evidence.MIN_LOG2_ODDS_OF_FRAME || (!framed && misses > 0)) {
      return gaveLock || misses == MAX_MISSES
          ? Step.lost()
          : Step.skip(new Junction(end, Junction.After.PAYLOAD, known, misses + 1));
    }
    Communication mode = control.sure() ? control.value().communication() : known;
    boolean endCanFollow = odd || !control.ok();
    return new Step<>(
        frame,
        evidence,
        endCanFollow
            ? new Junction(end, Junction.After.PAYLOAD, mode, framed ? 0 : 1)
            : new PayloadFollower(end, mode, framed ? 0 : 1, false));
  }

  @Override
  public Follower<ReceivedDpmr> previous() {
    return new Earlier(at - Symbols.FRAME);
  }

  private ReceivedDpmr.Payload readTraffic(
      SoftBits bits, boolean odd, Estimate<ControlChannel> control) {
    SoftBits traffic = bits.slice(PayloadFrame.TRAFFIC_AT, PayloadFrame.BITS);
    Communication call =
        control.sure() || (known == null && control.ok()) ? control.value().communication() : known;
    Mode mode = call == null ? null : call.mode();
    boolean appended =
        mode == Mode.VOICE_AND_APPENDED_DATA
            && control.ok()
            && DataControl.fromField(control.value().slowData()).holdsData();
    Optional<ReceivedDpmr.Data> data = Optional.empty();
    if (mode == Mode.TYPE_1_DATA) {
      data = Optional.of(new ReceivedDpmr.Data(Traffic.decodeType1(traffic), Optional.empty()));
    } else if (mode == Mode.TYPE_2_DATA || appended) {
      Estimate<Bits> blocks = Traffic.decodeType2(traffic);
      data = Optional.of(new ReceivedDpmr.Data(blocks.value(), Optional.of(blocks)));
    }
    List<Received<VoiceFrame>> voice = data.isPresent() ? List.of() : readVoice(traffic, call);
    return new ReceivedDpmr.Payload(bits, odd, control, voice, data);
  }

  /** Where the mode leaves it open whether this is speech, the Golay words decide. */
  private static List<Received<VoiceFrame>> readVoice(
      SoftBits traffic, @Nullable Communication call) {
    if (call != null
        && (!call.mode().hasVoice()
            || call.version() == Version.CHINESE
            || call.version() == Version.RALCWI)) {
      return List.of();
    }
    List<Received<VoiceFrame>> voice = Traffic.decodeVoice(traffic);
    boolean certain = call != null && call.mode() != Mode.VOICE_AND_APPENDED_DATA;
    return certain || voiceEvidence(voice) >= Evidence.MIN_LOG2_ODDS_OF_FRAME ? voice : List.of();
  }

  private static double trafficEvidence(ReceivedDpmr.Payload frame) {
    return frame
        .data()
        .flatMap(ReceivedDpmr.Data::fec)
        .map(blocks -> Evidence.hedged(blocks.evidenceBits()))
        .orElseGet(() -> voiceEvidence(frame.voice()));
  }

  private static double voiceEvidence(List<Received<VoiceFrame>> voice) {
    return voice.stream().mapToDouble(frame -> Evidence.hedged(frame.evidenceBits())).sum();
  }

  /** The 80 ms before a payload frame, which hold another one or a header. */
  private record Earlier(long at) implements Follower<ReceivedDpmr> {
    @Override
    public Span span() {
      return new Span(at, Symbols.FRAME);
    }

    @Override
    public Step<ReceivedDpmr> read(SoftBits bits) {
      Step<ReceivedDpmr> payload = new PayloadFollower(at, null, 0, false).read(bits);
      Step<ReceivedDpmr> header =
          new HeaderFollower(at + Symbols.PREAMBLE, FrameSync.FS1).read(bits);
      return header.evidenceBits() > payload.evidenceBits() ? header : payload;
    }

    @Override
    public Follower<ReceivedDpmr> previous() {
      return new Earlier(at - Symbols.FRAME);
    }
  }
}
