package org.pmrstack.chip.oracle.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pmrstack.chip.oracle.Difference.Where;
import org.pmrstack.chip.oracle.Stage;
import org.pmrstack.chip.oracle.check.BlockJudge.Believed;
import org.pmrstack.chip.oracle.findings.Discrepancy;
import org.pmrstack.chip.oracle.findings.Words;
import org.pmrstack.chip.oracle.meter.FrameFit;
import org.pmrstack.chip.oracle.meter.Levels;
import org.pmrstack.l2.Coded;
import org.pmrstack.l2.dmr.Burst;
import org.pmrstack.l2.dmr.DataType;
import org.pmrstack.l2.dmr.Framing;
import org.pmrstack.l2.dmr.Lcss;
import org.pmrstack.l2.dmr.Payload;
import org.pmrstack.l2.dmr.Superframe;
import org.pmrstack.l2.dmr.Sync;
import org.pmrstack.l2.dmr.data.Reassembler;
import org.pmrstack.l2.dmr.lc.LinkControl;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/** Follows the bursts of one DMR timeslot (TS 102 361-1 clauses 5.1.2, 7.1 and 8.2). */
final class DmrSlotJudge {
  private static final int UNKNOWN = -1;
  private static final List<Lcss> MARKS =
      List.of(Lcss.FIRST, Lcss.CONTINUATION, Lcss.CONTINUATION, Lcss.LAST, Lcss.SINGLE);

  /** The log of the odds for a burst's kind, once its sync word or its contents have shown it. */
  private static final double KIND_NATS = 20;

  private final Framing framing;
  private final boolean repeater;
  private final boolean ordered;
  private final Levels levels;
  private final BlockJudge blocks;
  private final RuleTally tally;
  private final CallFacts call;
  private final List<SoftBits> fragments = new ArrayList<>();
  private final List<Reassembler.Outcome> outcomes = new ArrayList<>();
  private final Reassembler packets = new Reassembler(outcomes::add);
  private double packetNats;
  private @Nullable Captured last;

  /** The place in a superframe at which the next burst stands, 0 for A. */
  private int due = UNKNOWN;

  /** Whether the bursts are known to follow each other, or else can only be judged one by one. */
  DmrSlotJudge(
      Framing framing, boolean ordered, Levels levels, BlockJudge blocks, RuleTally tally) {
    this.framing = framing;
    this.ordered = ordered;
    this.levels = levels;
    this.blocks = blocks;
    this.tally = tally;
    repeater = framing == Framing.REPEATER;
    call = new CallFacts(tally, Rules.COLOUR_CODE);
  }

  /** Takes the next burst, and gives its kind. */
  String judge(Captured burst) {
    if (last != null && (burst.index() != last.index() + 2 || !ordered)) {
      judgeGap(last, burst);
      loseTrack();
    }
    last = burst;
    SoftBits bits = burst.bits();
    Optional<Sync> sync = DmrBlocks.syncWithin(bits, 8);
    boolean voice = DmrBlocks.isVoice(bits);
    if (!voice && (DmrBlocks.isData(bits) || sync.filter(word -> !word.isVoice()).isPresent())) {
      return data(burst, sync.isEmpty() && repeater && DmrBlocks.EMB.errors(bits) <= 2);
    }
    if (sync.isPresent() || due == 0 && DmrBlocks.EMB.errors(bits) > 0 && !isEmbedded(bits)) {
      return burstA(burst);
    }
    return embedded(burst);
  }

  void end() {
    call.end();
  }

  /** A sync word has outer symbols alone. */
  private static boolean isEmbedded(SoftBits bits) {
    Bits centre = bits.select(DmrBlocks.CENTRE.places()).hard();
    long outer =
        IntStream.range(0, centre.length() / 2).filter(i -> centre.bit(2 * i + 1) == 1).count();
    return outer < 20 && DmrBlocks.EMB.errors(bits) <= 2;
  }

  private void loseTrack() {
    due = UNKNOWN;
    fragments.clear();
    call.forgetParties();
    packets.giveUp();
  }

  /** A fade does not take one burst out from between two that are faultless. */
  private void judgeGap(Captured before, Captured after) {
    FrameFit fit = before.reading().fit();
    int length = Burst.BITS / 2;
    int frame = 2 * Framing.SLOT_SYMBOLS;
    double carrier = levels.power(fit.start(), fit.time(length));
    if (due != UNKNOWN
        && after.index() == before.index() + 4
        && Math.max(before.reading().errorRms(), after.reading().errorRms()) < 0.15
        && levels.power(fit.time(frame), fit.time(frame + length)) < carrier / 30) {
      order(false, "missing", after.as("voice"), KIND_NATS, "the burst before it is missing");
    }
  }

  /** A base station may put a reverse channel in place of the sync word. */
  private String data(Captured burst, boolean reverseChannel) {
    Optional<Believed> slotType = blocks.read(DmrBlocks.SLOT_TYPE, burst.bits(), burst.as("data"));
    Optional<DataType> type = slotType.map(block -> DmrBlocks.type(block.bits()));
    Where where = burst.as(type.map(DataType::id).orElse("data"));
    if (!reverseChannel) {
      sync(burst, framing.dataSync(), where);
    }
    // A repeater stops where its input does.
    if (due != UNKNOWN && !repeater) {
      order(
          due == 0,
          "length",
          where,
          KIND_NATS,
          "a data burst comes in place of burst " + letter(due));
    }
    due = UNKNOWN;
    fragments.clear();
    if (type.isEmpty()) {
      loseTrack();
    } else {
      call.code(slotType.orElseThrow().bits().getInt(0, 4), "slot type", slotType.orElseThrow());
      payload(burst, type.get(), where);
    }
    return where.kind();
  }

  private void payload(Captured burst, DataType type, Where where) {
    boolean confirmed = packets.receiving().filter(header -> header.confirmed()).isPresent();
    Optional<Believed> block = blocks.read(DmrBlocks.payload(type, confirmed), burst.bits(), where);
    switch (type) {
      case VOICE_LC_HEADER -> {
        if (repeater) {
          call.forgetParties();
        }
        block.ifPresent(header -> parties(header, "header"));
        due = 0;
      }
      case PI_HEADER -> due = 0;
      case TERMINATOR_WITH_LC -> {
        block.ifPresent(terminator -> parties(terminator, "terminator"));
        call.forgetParties();
        if (!repeater) {
          call.end();
        }
      }
      default -> {
        call.forgetParties();
        block.ifPresentOrElse(
            sure -> packet(new Payload(type, sure.bits()), sure), packets::giveUp);
      }
    }
  }

  private void packet(Payload payload, Believed block) {
    boolean first = payload.type() == DataType.DATA_HEADER;
    packetNats = first ? block.nats() : Math.min(packetNats, block.nats());
    outcomes.clear();
    packets.accept(payload);
    for (Reassembler.Outcome outcome : outcomes) {
      if (!(outcome instanceof Reassembler.Dropped)) {
        boolean right = !(outcome instanceof Reassembler.Corrupt);
        tally.expect(
            right,
            Rules.CRC,
            Stage.CRC,
            "packet_crc",
            block.where(),
            packetNats,
            () -> "the packet's CRC does not belong to its blocks");
      }
    }
  }

  private String burstA(Captured burst) {
    Where where = burst.as("voice_a");
    sync(burst, framing.voiceSync(), where);
    blocks.speech(DmrBlocks.SPEECH, burst.bits(), where, repeater);
    if (due != UNKNOWN) {
      order(due == 0, "length", where, KIND_NATS, "burst A comes in place of burst " + letter(due));
    }
    due = 1;
    fragments.clear();
    return where.kind();
  }

  private String embedded(Captured burst) {
    int place = due;
    Where where = burst.as(place > 0 ? "voice_" + "abcdef".charAt(place) : "voice");
    blocks.speech(DmrBlocks.SPEECH, burst.bits(), where, repeater);
    due = place > 0 ? (place + 1) % Superframe.BURSTS : UNKNOWN;
    Optional<Believed> found = blocks.read(DmrBlocks.EMB, burst.bits(), burst.as("voice"));
    if (found.isEmpty()) {
      fragments.clear();
      return where.kind();
    }
    Believed emb = found.get();
    call.code(emb.bits().getInt(0, 4), "EMB", emb);
    Lcss mark = Coded.of(Lcss.class, emb.bits().getInt(5, 2));
    if (place == 0) {
      order(
          false,
          "length",
          where,
          emb.nats(),
          "a burst with no sync word comes in place of burst A");
    } else if (place > 0) {
      fragment(burst, place, mark, emb.nats(), where);
    }
    return where.kind();
  }

  private void fragment(Captured burst, int place, Lcss mark, double nats, Where where) {
    Lcss right = MARKS.get(place - 1);
    // With no link control to send, every burst has the null message.
    boolean idle = mark == Lcss.SINGLE && fragments.isEmpty();
    String detail =
        Words.format(
            "the LCSS of burst %s says %s, not %s", letter(place), words(mark), words(right));
    order(mark == right || idle, "lcss", where, nats, detail);
    if (mark != right || mark == Lcss.SINGLE || fragments.size() != place - 1) {
      fragments.clear();
      return;
    }
    fragments.add(burst.bits().select(DmrBlocks.FRAGMENT.places()));
    if (mark == Lcss.LAST) {
      SoftBits whole = SoftBits.concat(fragments.toArray(SoftBits[]::new));
      blocks
          .read(DmrBlocks.EMBEDDED_LC, whole, where, Rules.FEC, Rules.CRC, repeater)
          .ifPresent(block -> parties(block, "embedded LC"));
      fragments.clear();
    }
  }

  private void parties(Believed block, String by) {
    if (LinkControl.decode(block.bits().slice(0, LinkControl.BITS))
        instanceof LinkControl.VoiceUser user) {
      call.party("source", user.source(), by, block);
      call.party("target", user.target(), by, block);
      call.party("group", user.group(), by, block);
      if (!repeater && block.bits().getInt(8, 8) == 0) {
        call.party("service_options", block.bits().slice(16, 24).toHex(), by, block);
      }
    }
  }

  private void sync(Captured burst, Sync word, Where where) {
    SoftBits centre = burst.bits().select(DmrBlocks.CENTRE.places());
    blocks.fixed(
        Rules.SYNC,
        where.kind(),
        centre,
        word.encode(),
        where,
        () -> {
          Optional<Sync> other = DmrBlocks.syncWithin(burst.bits(), 2).filter(near -> near != word);
          String got = other.map(Sync::name).orElse(centre.hard().toHex());
          String right = other.isPresent() ? word.name() : word.encode().toHex();
          return new Discrepancy(Stage.SYNC, "sync", "the sync word is " + got + ", not " + right);
        });
  }

  /** A repeater that loses its input for a moment takes it up where it is by then. */
  private void order(boolean holds, String field, Where where, double nats, String otherwise) {
    String subject = field.equals("lcss") ? where.kind() : field;
    if (holds) {
      tally.kept(Rules.ORDER, subject);
    } else {
      Discrepancy finding = new Discrepancy(Stage.SEQUENCE, field, otherwise);
      tally.broken(
          Rules.ORDER, subject, "", new RuleTally.Breach(where, nats, repeater, () -> finding));
    }
  }

  private static char letter(int place) {
    return "ABCDEF".charAt(Math.max(0, place));
  }

  static String words(Lcss mark) {
    return mark.name().toLowerCase(Locale.ROOT);
  }
}
