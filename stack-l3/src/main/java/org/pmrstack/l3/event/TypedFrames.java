package org.pmrstack.l3.event;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l2.AirFrame;
import org.pmrstack.l2.Received;
import org.pmrstack.l2.arib.DcrFrame;
import org.pmrstack.l2.arib.DcrSacch;
import org.pmrstack.l2.arib.Rich;
import org.pmrstack.l2.dmr.Burst;
import org.pmrstack.l2.dmr.Cach;
import org.pmrstack.l2.dmr.Centre;
import org.pmrstack.l2.dmr.DataBurst;
import org.pmrstack.l2.dmr.DataType;
import org.pmrstack.l2.dmr.OutboundBurst;
import org.pmrstack.l2.dmr.Payload;
import org.pmrstack.l2.dmr.ReverseBurst;
import org.pmrstack.l2.dmr.ReverseChannel;
import org.pmrstack.l2.dmr.SlotType;
import org.pmrstack.l2.dmr.VoiceBurst;
import org.pmrstack.l2.dpmr.AppendedFrame;
import org.pmrstack.l2.dpmr.ControlChannel;
import org.pmrstack.l2.dpmr.End;
import org.pmrstack.l2.dpmr.EndFrame;
import org.pmrstack.l2.dpmr.Header;
import org.pmrstack.l2.dpmr.HeaderFrame;
import org.pmrstack.l2.dpmr.PacketFrame;
import org.pmrstack.l2.dpmr.PayloadFrame;
import org.pmrstack.l2.dpmr.Traffic;
import org.pmrstack.l2.nxdn.Framing;
import org.pmrstack.l2.nxdn.Half;
import org.pmrstack.l2.nxdn.Lich;
import org.pmrstack.l2.nxdn.NxdnCodes;
import org.pmrstack.l2.nxdn.NxdnFrame;
import org.pmrstack.l2.nxdn.Sacch;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/**
 * The one place that turns a {@link Frame} back into its type. It takes the corrected payload and
 * speech, so the gain of soft decoding is kept, and reads only the rest from the received bits.
 */
final class TypedFrames {
  private static final int DPMR_HEADER_BITS = 72;

  /** The structure field and the RAN, before the message of a UDCH or FACCH2. */
  private static final int SR_BITS = 8;

  private static final int SACCH_CRC_BITS = 6;
  private static final int FACCH1_CRC_BITS = 12;

  private TypedFrames() {}

  static @Nullable AirFrame of(Frame frame) {
    return switch (frame.channel().protocol()) {
      case DMR -> dmr(frame);
      case DPMR -> dpmr(frame);
      case NXDN48, NXDN96, T102 -> nxdn(frame);
      case DCR -> dcr(frame);
      case ANALOG -> null;
    };
  }

  private static @Nullable AirFrame dmr(Frame frame) {
    SoftBits bits = SoftBits.of(frame.received());
    int cachBits = bits.length() - Burst.BITS;
    if (cachBits < 0) {
      return frame
          .payload()
          .map(sent -> new ReverseChannel(sent.getInt(0, 4)))
          .map(command -> new ReverseBurst(frame.channel().code().orElse(0), command))
          .orElse(null);
    }
    Burst burst = burst(frame, bits.slice(cachBits, bits.length()));
    return burst == null || cachBits != Cach.BITS
        ? burst
        : new OutboundBurst(Cach.decode(bits.slice(0, cachBits)).value(), burst);
  }

  private static @Nullable Burst burst(Frame frame, SoftBits bits) {
    Centre centre = Centre.decode(Burst.centreOf(bits));
    if (frame.voice().size() == VoiceBurst.FRAMES) {
      return new VoiceBurst(centre, speech(frame));
    }
    Bits payload = frame.payload().orElse(null);
    for (DataType type : DataType.values()) {
      if (payload != null && type.id().equals(frame.kind())) {
        int code =
            frame.channel().code().orElseGet(() -> SlotType.ofBurst(bits).value().colourCode());
        return new DataBurst(centre, code, new Payload(type, payload));
      }
    }
    return null;
  }

  private static @Nullable AirFrame dpmr(Frame frame) {
    Bits payload = frame.payload().orElse(null);
    if (payload == null) {
      return null;
    }
    int code = frame.channel().code().orElse(0);
    return switch (frame.kind()) {
      case "header" -> new HeaderFrame(code, Header.decode(payload.slice(0, DPMR_HEADER_BITS)));
      case "end" -> new EndFrame(End.decode(payload), EndFrame.Scrambling.RESTART);
      case "appended" -> new AppendedFrame(code, payload.slice(0, DPMR_HEADER_BITS));
      case "packet" -> PacketFrame.decode(SoftBits.of(frame.received())).value();
      case "voice", "data", "payload" -> {
        ControlChannel control = ControlChannel.decode(payload);
        yield new PayloadFrame(
            control.frameNumber() % 2 == 0 ? OptionalInt.empty() : OptionalInt.of(code),
            control,
            frame.voice().isEmpty()
                ? frame.received().slice(PayloadFrame.TRAFFIC_AT, PayloadFrame.BITS)
                : Traffic.encodeVoice(speech(frame)));
      }
      default -> null;
    };
  }

  private static @Nullable AirFrame nxdn(Frame frame) {
    Lich lich = Lich.decode(lichOf(frame)).orElse(null);
    Lich.Content content = lich == null ? null : lich.content().orElse(null);
    Bits payload = frame.payload().orElse(Bits.EMPTY);
    if (lich == null || content == null) {
      return null;
    }
    if (lich.rfChannel() == Lich.RfChannel.RDCH || lich.rfChannel() == Lich.RfChannel.RTCH) {
      if (content == Lich.Content.UDCH || content == Lich.Content.FACCH2) {
        int end = NxdnCodes.UDCH.dataBits();
        return payload.length() < end || !frame.voice().isEmpty()
            ? null
            : new NxdnFrame.Data(lich, payload.getInt(2, 6), payload.slice(SR_BITS, end));
      }
      List<Half> halves = halves(frame, content::half);
      if (!halves.isEmpty()) {
        return new NxdnFrame.Traffic(lich, Sacch.decode(payload), halves.get(0), halves.get(1));
      }
    }
    // Trunking and full-rate frames have parts that no payload holds.
    return NxdnFrame.decode(SoftBits.of(frame.received()))
        .filter(Received::ok)
        .map(Received::value)
        .orElse(null);
  }

  private static @Nullable AirFrame dcr(Frame frame) {
    Rich rich = Rich.decode(lichOf(frame)).orElse(null);
    List<Half> halves = rich == null ? List.of() : halves(frame, rich::half);
    if (rich == null || halves.isEmpty()) {
      return null;
    }
    Bits sacch = frame.payload().orElseThrow().slice(0, NxdnCodes.SACCH.dataBits());
    return new DcrFrame(rich, DcrSacch.decode(sacch), halves.get(0), halves.get(1));
  }

  /** None unless the payload is a SACCH and just the FACCH1s that these kinds call for. */
  private static List<Half> halves(Frame frame, IntFunction<Half.Kind> kinds) {
    Bits payload = frame.payload().orElse(Bits.EMPTY);
    Iterator<VoiceFrame> speech = speech(frame).iterator();
    int at = NxdnCodes.SACCH.dataBits() + SACCH_CRC_BITS;
    int size = NxdnCodes.FACCH1.dataBits();
    List<Half> halves = new ArrayList<>();
    for (int half = 0; half < 2; half++) {
      Half.Kind kind = kinds.apply(half);
      if (kind == Half.Kind.OPAQUE) {
        halves.add(kind.decode(Framing.descramble(SoftBits.of(frame.received())), half).value());
      } else if (kind == Half.Kind.VOICE && speech.hasNext()) {
        halves.add(new Half.Voice(speech.next(), speech.next()));
      } else if (kind == Half.Kind.FACCH1 && at + size <= payload.length()) {
        halves.add(new Half.Facch1(payload.slice(at, at + size)));
        at += size + FACCH1_CRC_BITS;
      }
    }
    return halves.size() == 2 && at == payload.length() && !speech.hasNext() ? halves : List.of();
  }

  private static Bits lichOf(Frame frame) {
    SoftBits start = SoftBits.of(frame.received().slice(0, Framing.BODY_START));
    return Framing.descramble(start).hard().slice(Framing.SYNC.length(), Framing.BODY_START);
  }

  private static List<VoiceFrame> speech(Frame frame) {
    return frame.voice().stream().map(Received::value).toList();
  }
}
