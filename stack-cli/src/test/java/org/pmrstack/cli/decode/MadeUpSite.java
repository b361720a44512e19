package org.pmrstack.cli.decode;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.pmrstack.l2.dmr.Burst;
import org.pmrstack.l2.dmr.DataBurst;
import org.pmrstack.l2.dmr.Framer;
import org.pmrstack.l2.dmr.Framing;
import org.pmrstack.l2.dmr.Payload;
import org.pmrstack.l2.dmr.Superframe;
import org.pmrstack.l2.dmr.Sync;
import org.pmrstack.l2.dmr.csbk.CapacityPlus;
import org.pmrstack.l2.dmr.csbk.ConnectPlus;
import org.pmrstack.l2.dmr.csbk.Csbk;
import org.pmrstack.l2.dmr.csbk.Tier3;
import org.pmrstack.l2.dmr.csbk.Xpt;
import org.pmrstack.l2.dmr.lc.LinkControl;
import org.pmrstack.l2.dmr.lc.ServiceOptions;
import org.pmrstack.l2.dmr.lc.ShortLc;
import org.pmrstack.l2.nxdn.CallHead;
import org.pmrstack.l2.nxdn.CallMessage;
import org.pmrstack.l2.nxdn.Cipher;
import org.pmrstack.l2.nxdn.CollisionControl;
import org.pmrstack.l2.nxdn.Half;
import org.pmrstack.l2.nxdn.Lich;
import org.pmrstack.l2.nxdn.NxdnFrame;
import org.pmrstack.l2.nxdn.Sacch;
import org.pmrstack.l2.nxdn.Scch;
import org.pmrstack.l2.nxdn.TrunkingMessage;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SymbolSink;
import org.pmrstack.phy.Waveform;

/** The carriers of a trunked site that makes one call after another. */
final class MadeUpSite {
  static final long CONTROL_HZ = 451_000_000;

  /** Channel 1 is the control channel. Only channel 2 fits in 240 kHz with it. */
  static final Map<Integer, Long> CHANNELS =
      Map.of(1, CONTROL_HZ, 2, 451_075_000L, 3, 451_412_500L, 4, 452_250_000L, 5, 452_262_500L);

  /** Tier III grants a call to this group as an emergency. */
  static final int EMERGENCY_GROUP = 112;

  private static final int CODE = 1;
  private static final Burst IDLE = new DataBurst(Sync.BS_DATA, CODE, Payload.IDLE);

  enum Kind {
    TIER_3,
    CAPACITY_PLUS,
    CONNECT_PLUS,
    XPT,
    TYPE_C,
    TYPE_D
  }

  /**
   * A call, from its first frame to the one after its last.
   *
   * @param sent false if it is granted and never comes
   */
  record Planned(int source, int target, int channel, int slot, int first, int end, boolean sent) {
    long frequencyHz() {
      return CHANNELS.get(channel);
    }

    int lsn() {
      return 2 * (channel - 1) + slot;
    }
  }

  final Kind kind;
  final List<Planned> calls = new ArrayList<>();

  /** DMR: for so many frames after a call, its terminator and its grant are repeated. */
  int hangFrames;

  MadeUpSite(Kind kind) {
    this.kind = kind;
  }

  /** Calls of about a second, 0.4 to 0.9 s apart, each to one of three groups. */
  static MadeUpSite busy(Kind kind, int count) {
    MadeUpSite site = new MadeUpSite(kind);
    Random random = new Random(kind.name().hashCode());
    double seconds = 1.5;
    for (int i = 0; i < count; i++) {
      int channel =
          kind == Kind.TIER_3 || kind == Kind.CONNECT_PLUS || kind == Kind.TYPE_C
              ? 2 + random.nextInt(4)
              : 1 + random.nextInt(5);
      seconds = site.add(seconds, 101 + random.nextInt(3), channel, 1 + random.nextInt(2), true);
      seconds += 0.4 + 0.5 * random.nextDouble();
    }
    return site;
  }

  /** Adds a call, and returns when it ends. */
  double add(double seconds, int target, int channel, int slot, boolean sent) {
    int first = (int) Math.ceil(seconds / frameSeconds());
    int end = first + 2 + (isDmr() ? 3 * Superframe.BURSTS : 12);
    calls.add(new Planned(1001 + calls.size(), target, channel, slot, first, end, sent));
    return end * frameSeconds();
  }

  Waveform waveform() {
    return isDmr() ? Waveform.DMR : Waveform.NXDN48;
  }

  double frameSeconds() {
    return isDmr() ? 0.06 : 0.08;
  }

  double seconds() {
    return calls.get(calls.size() - 1).end * frameSeconds() + 0.5;
  }

  /** A channel's frames, each as bits, or empty while its transmitter is off. */
  List<Optional<Bits>> frames(int channel) {
    List<Optional<Bits>> frames = new ArrayList<>();
    List<Bits> slots = new ArrayList<>();
    Framer framer =
        new Framer(
            Framing.REPEATER,
            CODE,
            new SymbolSink() {
              @Override
              public void send(Bits dibits) {
                slots.add(dibits);
              }

              @Override
              public void pause(int symbols) {
                throw new AssertionError("a repeater does not pause");
              }
            });
    for (int frame = 0; frame <= seconds() / frameSeconds(); frame++) {
      Planned own = callAt(frame, channel);
      if (own == null && channel != home(frame)) {
        frames.add(Optional.empty());
      } else if (isDmr()) {
        slots.clear();
        sendDmr(framer, frame, own);
        frames.add(Optional.of(Bits.concat(slots)));
      } else {
        frames.add(Optional.of(nxdn(frame, own).encode()));
      }
    }
    return frames;
  }

  private boolean isDmr() {
    return kind != Kind.TYPE_C && kind != Kind.TYPE_D;
  }

  /** Where idle radios wait. A rest channel moves on when a call takes its repeater. */
  private int home(int frame) {
    int rest = 1;
    for (Planned call : calls) {
      if ((kind == Kind.CAPACITY_PLUS || kind == Kind.XPT)
          && call.first <= frame
          && call.channel == rest) {
        rest = (rest + 1) % CHANNELS.size() + 1;
      }
    }
    return rest;
  }

  private Planned callAt(int frame, int channel) {
    return calls.stream()
        .filter(
            call ->
                call.sent
                    && call.channel == channel
                    && call.first <= frame
                    && frame < call.end + hangFrames)
        .reduce((earlier, later) -> later)
        .orElse(null);
  }

  /** Grants start with their call. Every other one is sent just twice, and the rest to the end. */
  private Planned grantAt(int frame) {
    boolean lists = kind == Kind.CAPACITY_PLUS || kind == Kind.XPT;
    return calls.stream()
        .filter(call -> call.first <= frame)
        .filter(
            call ->
                frame < (lists || call.source % 2 == 0 ? call.end + hangFrames : call.first + 2))
        .reduce((earlier, later) -> later)
        .orElse(null);
  }

  private void sendDmr(Framer framer, int frame, Planned own) {
    int rest = home(frame);
    Burst control = new DataBurst(Sync.BS_DATA, CODE, csbk(grantAt(frame), rest).toPayload());
    if (kind == Kind.CAPACITY_PLUS) {
      framer.announce(new ShortLc.CapacityPlusSite(2 * rest - 1, 3).toBits());
    } else if (kind == Kind.XPT) {
      framer.announce(new ShortLc.XptSite(0x68, rest, 0, 0).toBits());
    }
    if (own == null) {
      framer.send(control, IDLE);
      return;
    }
    LinkControl lc =
        switch (kind) {
          case CAPACITY_PLUS ->
              new LinkControl.CapacityPlusVoiceUser(
                  ServiceOptions.NONE, own.target, 2 * rest - 1, own.source);
          default -> new LinkControl.GroupVoiceUser(ServiceOptions.NONE, own.target, own.source);
        };
    Burst burst;
    if (frame == own.first || frame >= own.end - 1) {
      burst =
          new DataBurst(Sync.BS_DATA, CODE, frame == own.first ? lc.toHeader() : lc.toTerminator());
    } else {
      burst =
          Superframe.bursts(Sync.BS_VOICE, CODE, lc.toBits(), speech(frame, Superframe.FRAMES))
              .get((frame - own.first - 1) % Superframe.BURSTS);
    }
    Burst other = kind == Kind.CAPACITY_PLUS || kind == Kind.XPT ? control : IDLE;
    framer.send(own.slot == 1 ? burst : other, own.slot == 1 ? other : burst);
  }

  private Csbk csbk(Planned grant, int rest) {
    switch (kind) {
      case TIER_3:
        return grant == null
            ? new Tier3.Aloha(
                0, true, 1, false, true, 0, 0, 5, new Tier3.Access(false, 1, 0x123, 3), 0)
            : new Tier3.ChannelGrant(
                Tier3.ChannelGrant.Kind.GROUP_VOICE,
                grant.channel,
                grant.slot == 2,
                false,
                grant.target == EMERGENCY_GROUP,
                false,
                grant.target,
                grant.source);
      case CONNECT_PLUS:
        return grant == null
            ? new ConnectPlus.Neighbours(2, 0, 0, 0, 0)
            : new ConnectPlus.VoiceGrant(
                grant.source, grant.target, grant.channel, grant.slot == 2, 2);
      case CAPACITY_PLUS:
        Map<Integer, Integer> groups = grant == null ? Map.of() : Map.of(grant.lsn(), grant.target);
        return new CapacityPlus.ChannelStatus(false, 2 * rest - 1, groups, Map.of())
            .segments()
            .get(0);
      default:
        int lsn = grant == null ? 0 : grant.lsn() - 1;
        int shift = 5 - lsn % 6;
        return new Xpt.SiteState(
            lsn / 6,
            rest,
            Bits.of(grant == null ? 0 : 3L << 2 * shift, 12),
            Bits.of(grant == null ? 0 : (long) grant.target << 8 * shift, 48));
    }
  }

  private NxdnFrame nxdn(int frame, Planned own) {
    if (own == null) {
      return nxdnControl(grantAt(frame));
    }
    int at = frame - own.first;
    CallMessage.Vcall vcall = new CallMessage.Vcall(head(own), Cipher.CLEAR);
    boolean speaks = at > 0 && frame < own.end - 1;
    List<VoiceFrame> speech = speech(frame, 4);
    Half signalling = Half.Facch1.of(at == 0 ? vcall : new CallMessage.TxRel(head(own)));
    Half first = speaks ? new Half.Voice(speech.get(0), speech.get(1)) : signalling;
    Half second = speaks ? new Half.Voice(speech.get(2), speech.get(3)) : signalling;
    if (kind == Kind.TYPE_D) {
      List<Scch> cycle =
          List.of(
              new Scch.Info4(0, own.channel, own.target, 0),
              new Scch.Info1(0, 0, 0, 0, Cipher.Type.NONE, 0),
              new Scch.Info2(0, own.channel, own.target, 0),
              new Scch.Info3(0, 0, own.source, 0));
      return new NxdnFrame.TypeD(new Lich(speaks ? 0x77 : 0x61), cycle.get(at % 4), first, second);
    }
    Lich lich =
        Lich.of(Lich.RfChannel.RTCH, speaks ? Lich.Content.VOICE_VOICE : Lich.Content.SINGLE, true);
    Sacch sacch =
        speaks
            ? Sacch.superframe(CODE, vcall).get((at - 1) % 4)
            : new Sacch(0, CODE, Bits.of(0x10, 8));
    return new NxdnFrame.Traffic(lich, sacch, first, second);
  }

  private NxdnFrame nxdnControl(Planned grant) {
    Bits idle = Bits.of(0x10, 8);
    if (kind == Kind.TYPE_D) {
      Scch scch =
          grant == null
              ? new Scch.Site(0, 1, 2, Scch.Notice.IDLE, 0)
              : new Scch.Info4(0, grant.channel, grant.target, 0);
      return new NxdnFrame.TypeD(
          new Lich(0x61), scch, new Half.Facch1(idle), new Half.Facch1(idle));
    }
    Bits message =
        grant == null
            ? idle
            : new TrunkingMessage.VcallAssgn(head(grant), 0, grant.channel).toBits();
    Lich lich = Lich.of(Lich.RfChannel.RCCH, Lich.Content.CAC, true);
    return new NxdnFrame.Control(lich, false, false, CODE, message, CollisionControl.IDLE);
  }

  private static CallHead head(Planned call) {
    return CallHead.of(CallHead.CallType.CONFERENCE, call.source, call.target);
  }

  private static List<VoiceFrame> speech(int seed, int frames) {
    Random random = new Random(seed);
    return Stream.generate(() -> new VoiceFrame(Bits.of(random.nextLong(), VoiceFrame.BITS)))
        .limit(frames)
        .toList();
  }
}
