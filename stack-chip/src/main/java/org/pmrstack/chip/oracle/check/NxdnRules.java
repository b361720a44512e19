package org.pmrstack.chip.oracle.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pmrstack.chip.oracle.Difference.Where;
import org.pmrstack.chip.oracle.Stage;
import org.pmrstack.chip.oracle.check.BlockJudge.Believed;
import org.pmrstack.chip.oracle.findings.Discrepancy;
import org.pmrstack.chip.oracle.findings.Words;
import org.pmrstack.chip.oracle.meter.Anchor;
import org.pmrstack.chip.oracle.meter.Odds;
import org.pmrstack.l2.nxdn.CallHead;
import org.pmrstack.l2.nxdn.CallMessage;
import org.pmrstack.l2.nxdn.Framing;
import org.pmrstack.l2.nxdn.Lich;
import org.pmrstack.l2.nxdn.NxdnMessage;
import org.pmrstack.l2.nxdn.Sacch;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/**
 * What NXDN's frames must keep to (TS 1-A clauses 4.4 to 4.6, 5.2 and 6.3). Of the ARIB systems,
 * which share the sync word, that alone is judged.
 */
final class NxdnRules implements Rules {
  private static final int SYNC_BITS = Framing.SYNC.length();
  private static final int UNKNOWN = -1;

  /** The frames that are tried with each start value of the scrambler. */
  private static final int SEED_TRIALS = 3;

  private final Protocol protocol;

  NxdnRules(Protocol protocol) {
    this.protocol = protocol;
  }

  @Override
  public Grid grid() {
    int symbols = Framing.FRAME_BITS / 2;
    return new Grid(List.of(Anchor.at(0, Framing.SYNC)), symbols, symbols, 0);
  }

  @Override
  public List<String> names() {
    return isNxdn() ? List.of(SYNC, LICH, FEC, CRC, ORDER, LINK_CONTROL, RAN) : List.of(SYNC);
  }

  @Override
  public Likeness likeness(SoftBits bits) {
    int errors = bits.slice(0, SYNC_BITS).hard().distance(Framing.SYNC);
    if (errors == 0 || isCoded(Framing.descramble(bits))) {
      return Likeness.SURE;
    }
    return errors <= 2 ? Likeness.PLAUSIBLE : Likeness.NONE;
  }

  /** Ten symbols match the sync word by chance every few minutes. */
  @Override
  public boolean isDoubtfulAlone(SoftBits bits) {
    return !isCoded(Framing.descramble(bits));
  }

  @Override
  public void judge(List<Captured> run, BlockJudge blocks, RuleTally tally) {
    run.forEach(
        frame ->
            blocks.fixed(
                "sync word", frame.bits().slice(0, SYNC_BITS), Framing.SYNC, frame.as("frame")));
    if (isNxdn()) {
      Bits scrambling = scrambling(run, tally);
      RunJudge judge = new RunJudge(blocks, tally, protocol == Protocol.NXDN48);
      run.forEach(frame -> judge.frame(frame, frame.bits().xor(scrambling)));
      judge.call.end();
    }
  }

  private boolean isNxdn() {
    return protocol == Protocol.NXDN48 || protocol == Protocol.NXDN96;
  }

  private static boolean isCoded(SoftBits plain) {
    Bits lich = plain.slice(SYNC_BITS, Framing.BODY_START).hard();
    return Lich.decode(lich).filter(value -> value.encode().distance(lich) <= 1).isPresent()
        && Stream.of(NxdnBlockKinds.SACCH, NxdnBlockKinds.UDCH, NxdnBlockKinds.CAC)
            .anyMatch(kind -> kind.isSound(plain, 1));
  }

  /**
   * The sequence that the transmitter adds. If it is a wrong one, the rest is judged through it.
   */
  private static Bits scrambling(List<Captured> run, RuleTally tally) {
    Bits usual = Framing.mask(Framing.SEED);
    if (run.size() < SEED_TRIALS
        || run.stream().anyMatch(frame -> isCoded(frame.bits().xor(usual)))) {
      return usual;
    }
    for (int seed = 0; seed <= 511; seed++) {
      Bits other = seed == 0 ? Bits.zeros(Framing.FRAME_BITS) : Framing.mask(seed);
      if (run.stream().limit(SEED_TRIALS).filter(frame -> isCoded(frame.bits().xor(other))).count()
          > 1) {
        String detail = seed == 0 ? "is left out" : "starts from " + seed + ", not " + Framing.SEED;
        tally.expect(
            false,
            FEC,
            Stage.SCRAMBLER,
            "scrambler",
            run.get(0).as("frame"),
            2 * Odds.CONVINCING,
            () -> "the scrambler " + detail);
        return other;
      }
    }
    return usual;
  }

  /** The state of one transmission. */
  private static final class RunJudge {
    private final BlockJudge blocks;
    private final RuleTally tally;
    private final CallFacts call;
    private final List<Believed> quarters = new ArrayList<>();
    private int lastIndex;

    /** The structure field that the next SACCH of a superframe should have. */
    private int due = UNKNOWN;

    private double dueNats;

    /** At 9600 bit/s the speech may be full rate, whose FEC we lack, until a VCALL says not. */
    private boolean halfRate;

    RunJudge(BlockJudge blocks, RuleTally tally, boolean halfRate) {
      this.blocks = blocks;
      this.tally = tally;
      this.halfRate = halfRate;
      call = new CallFacts(tally, RAN);
    }

    void frame(Captured frame, SoftBits plain) {
      Lich lich = lich(plain.slice(SYNC_BITS, Framing.BODY_START), frame.as("frame")).orElse(null);
      if (frame.index() > lastIndex + 1 || lich == null) {
        leaveSuperframe();
        call.forgetParties();
      }
      lastIndex = frame.index();
      // Type-D has other blocks under the same LICH.
      if (lich == null || lich.rfChannel() == Lich.RfChannel.RTCH_C) {
        return;
      }
      Lich.Content content = lich.content().orElseThrow();
      Where where = frame.as(content.name().toLowerCase(Locale.ROOT));
      switch (content) {
        case CAC ->
            blocks.read(NxdnBlockKinds.CAC, plain, where).ifPresent(block -> ran(block, "CAC"));
        case FACCH2, UDCH -> {
          leaveSuperframe();
          blocks.read(NxdnBlockKinds.UDCH, plain, where).ifPresent(block -> ran(block, "UDCH"));
        }
        case LONG_CAC, SHORT_CAC -> {}
        default -> traffic(lich, content, plain, where);
      }
    }

    /** Parity guards only four bits of a LICH, so it is believed only if every sign is firm. */
    private Optional<Lich> lich(SoftBits received, Where where) {
      Bits hard = received.hard();
      double nats =
          IntStream.range(0, 8).mapToDouble(i -> Math.abs(received.llr(2 * i))).min().orElseThrow();
      Optional<Lich> lich = Lich.decode(hard);
      boolean known =
          lich.filter(
                  value ->
                      value.content().isPresent() || value.rfChannel() == Lich.RfChannel.RTCH_C)
              .isPresent();
      tally.expect(
          known,
          LICH,
          lich.isEmpty() ? Stage.CRC : Stage.FIELD,
          "lich",
          where,
          nats,
          () ->
              lich.map(value -> Words.format("the LICH has the reserved value %02x", value.value()))
                  .orElse("the LICH's parity bit is wrong"));
      if (known) {
        Discrepancy inner =
            new Discrepancy(
                Stage.SYMBOL_MAPPING, "lich", "the LICH has symbols other than +3 and -3");
        blocks.fixed(LICH, "symbols", received, lich.orElseThrow().encode(), where, () -> inner);
      }
      return lich.filter(value -> known && nats > 1 && value.encode().distance(hard) <= 1);
    }

    private void traffic(Lich lich, Lich.Content content, SoftBits plain, Where where) {
      Believed sacch = blocks.read(NxdnBlockKinds.SACCH, plain, where).orElse(null);
      if (sacch != null) {
        ran(sacch, "SACCH");
      }
      if (sacch == null || content == Lich.Content.SINGLE) {
        leaveSuperframe();
      } else {
        quarter(sacch, lich);
      }
      boolean released = false;
      for (int half = 0; half < 2 && content != Lich.Content.IDLE; half++) {
        if (!lich.hasVoiceIn(half)) {
          Believed facch = blocks.read(NxdnBlockKinds.FACCH1.get(half), plain, where).orElse(null);
          released |= facch != null && message(facch.bits().slice(0, 80), lich, "FACCH1", facch);
        } else if (halfRate) {
          blocks.speech(
              NxdnBlockKinds.SPEECH.subList(2 * half, 2 * half + 2), plain, where, lich.outbound());
        }
      }
      if (released) {
        leaveSuperframe();
        call.end();
      }
    }

    private void quarter(Believed sacch, Lich lich) {
      int structure = sacch.bits().getInt(0, 2);
      if (due != UNKNOWN) {
        tally.expect(
            structure == due,
            ORDER,
            Stage.SEQUENCE,
            "structure",
            sacch.where(),
            Math.min(dueNats, sacch.nats()),
            () ->
                Words.format(
                    "the SACCH is quarter %d of its superframe, not %d", 4 - structure, 4 - due));
      }
      if (structure != due || structure == 3) {
        quarters.clear();
      }
      quarters.add(sacch);
      due = (structure + 3) % 4;
      dueNats = sacch.nats();
      double nats = quarters.stream().mapToDouble(Believed::nats).min().orElseThrow();
      Sacch.join(quarters.stream().map(block -> Sacch.decode(block.bits())).toList())
          .ifPresent(bits -> message(bits, lich, "SACCH", new Believed(bits, nats, sacch.where())));
    }

    /** Says whether the message ends the call. */
    private boolean message(Bits bits, Lich lich, String channel, Believed block) {
      NxdnMessage message = NxdnMessage.decode(bits, lich);
      if (message instanceof CallMessage.Vcall vcall) {
        halfRate = (vcall.head().option() & 7) != CallHead.OPTION_FULL_RATE;
        parties(vcall.head(), "VCALL of a " + channel, block);
      } else if (message instanceof CallMessage.TxRel release) {
        parties(release.head(), "TX_REL", block);
      }
      return message instanceof CallMessage.TxRel || message instanceof CallMessage.TxRelEx;
    }

    private void parties(CallHead head, String by, Believed block) {
      call.party("source", head.source(), by, block);
      call.party("target", head.target(), by, block);
      head.group().ifPresent(group -> call.party("group", group, by, block));
    }

    /** Real repeaters end a call with RAN 0, which every radio takes. */
    private void ran(Believed block, String by) {
      int ran = block.bits().getInt(2, 6);
      if (ran != 0) {
        call.code(ran, by, block);
      }
    }

    private void leaveSuperframe() {
      due = UNKNOWN;
      quarters.clear();
    }
  }
}
