package org.pmrstack.chip.oracle;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.pmrstack.l2.dmr.Burst;
import org.pmrstack.l2.dmr.Cach;
import org.pmrstack.l2.dmr.DataBurst;
import org.pmrstack.l2.dmr.DataType;
import org.pmrstack.l2.dmr.Framing;
import org.pmrstack.l2.dmr.Payload;
import org.pmrstack.l2.dmr.Superframe;
import org.pmrstack.l2.dmr.Sync;
import org.pmrstack.l2.dpmr.Communication;
import org.pmrstack.l2.dpmr.End;
import org.pmrstack.l2.dpmr.EndFrame;
import org.pmrstack.l2.dpmr.Header;
import org.pmrstack.l2.dpmr.HeaderFrame;
import org.pmrstack.l2.dpmr.PayloadFrame;
import org.pmrstack.l2.dpmr.Traffic;
import org.pmrstack.l2.nxdn.Half;
import org.pmrstack.l2.nxdn.Lich;
import org.pmrstack.l2.nxdn.NxdnFrame;
import org.pmrstack.l2.nxdn.Sacch;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.phy.Bits;

/** Sound calls as lists of frames, in which a test can plant a fault. */
final class Transmissions {
  static final Bits LC = linkControl(1001);
  static final Header DPMR_HEADER =
      Header.of(
          Header.Type.COMMUNICATION_START, 1001, 99, Communication.of(Communication.Mode.VOICE));

  private Transmissions() {}

  static Bits linkControl(int source) {
    return Bits.concat(Bits.zeros(24), Bits.of(99, 24), Bits.of(source, 24));
  }

  static List<VoiceFrame> speech(int count) {
    Random random = new Random(count);
    return Stream.generate(() -> new VoiceFrame(Bits.of(random.nextLong() >>> 15, VoiceFrame.BITS)))
        .limit(count)
        .toList();
  }

  /** A header, two superframes and a terminator. */
  static List<Burst> dmr(Framing framing, Bits embedded) {
    List<Burst> bursts = new ArrayList<>();
    bursts.add(new DataBurst(framing.dataSync(), 1, Payload.of(DataType.VOICE_LC_HEADER, LC)));
    List<VoiceFrame> speech = speech(36);
    bursts.addAll(Superframe.bursts(framing.voiceSync(), 1, embedded, speech.subList(0, 18)));
    bursts.addAll(Superframe.bursts(framing.voiceSync(), 1, embedded, speech.subList(18, 36)));
    bursts.add(new DataBurst(framing.dataSync(), 1, Payload.of(DataType.TERMINATOR_WITH_LC, LC)));
    return bursts;
  }

  static List<Bits> handheld(Bits embedded) {
    return dmr(Framing.HANDHELD, embedded).stream().map(Burst::encode).toList();
  }

  /** The same call on timeslot 1, and idle bursts on 2, each after its CACH. */
  static List<Bits> repeater(UnaryOperator<Cach> change) {
    List<Bits> slots = new ArrayList<>();
    for (Burst burst : dmr(Framing.REPEATER, LC)) {
      for (Burst each : List.of(burst, new DataBurst(Sync.BS_DATA, 1, Payload.IDLE))) {
        int slot = slots.size() % 2 + 1;
        Cach cach = Cach.of(slot == 2, slot, Bits.of(0x1800000, 28), slots.size() % 4);
        slots.add(Bits.concat(change.apply(cach).encode(), each.encode()));
      }
    }
    return slots;
  }

  /** A header, two superframes and an END. The payload frames are those of the call given. */
  static List<Bits> dpmr(Header call) {
    List<Bits> frames = new ArrayList<>(List.of(new HeaderFrame(5, DPMR_HEADER).encode()));
    for (int i = 0; i < 8; i++) {
      frames.add(
          PayloadFrame.of(
                  new HeaderFrame(5, call), i, 0, Traffic.encodeVoice(speech(4 + i).subList(0, 4)))
              .encode());
    }
    frames.add(new EndFrame(End.NORMAL, EndFrame.Scrambling.RESTART).encode());
    return frames;
  }

  /** A header, two superframes whose SACCH names this source, and a release. */
  static List<Bits> nxdn(int source, UnaryOperator<Sacch> change) {
    Lich single = Lich.of(Lich.RfChannel.RDCH, Lich.Content.SINGLE, false);
    Lich voice = Lich.of(Lich.RfChannel.RDCH, Lich.Content.VOICE_VOICE, false);
    Sacch idle = new Sacch(0, 1, Bits.of(0x10, 8));
    Half start = new Half.Facch1(nxdnMessage(0x01, 1001));
    Half release = new Half.Facch1(nxdnMessage(0x08, 1001));
    List<Bits> frames =
        new ArrayList<>(List.of(new NxdnFrame.Traffic(single, idle, start, start).encode()));
    for (int i = 0; i < 8; i++) {
      Sacch quarter =
          new Sacch(3 - i % 4, 1, nxdnMessage(0x01, source).slice(i % 4 * 18, i % 4 * 18 + 18));
      List<VoiceFrame> speech = speech(4 + i);
      frames.add(
          new NxdnFrame.Traffic(
                  voice,
                  change.apply(quarter),
                  new Half.Voice(speech.get(0), speech.get(1)),
                  new Half.Voice(speech.get(2), speech.get(3)))
              .encode());
    }
    frames.add(new NxdnFrame.Traffic(single, idle, release, release).encode());
    return frames;
  }

  private static Bits nxdnMessage(int type, int source) {
    return Bits.concat(Bits.of(type << 16 | 0x20, 24), Bits.of(source, 16), Bits.of(99, 16))
        .padTo(80);
  }

  static List<Bits> with(List<Bits> frames, int index, UnaryOperator<Bits> change) {
    List<Bits> changed = new ArrayList<>(frames);
    changed.set(index, change.apply(frames.get(index)));
    return changed;
  }

  static List<Bits> without(List<Bits> frames, int index) {
    List<Bits> fewer = new ArrayList<>(frames);
    fewer.remove(index);
    return fewer;
  }

  static Bits put(Bits frame, int from, Bits part) {
    return Bits.concat(
        frame.slice(0, from), part, frame.slice(from + part.length(), frame.length()));
  }
}
