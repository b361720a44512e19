package org.pmrstack.chip.oracle.check;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.pmrstack.chip.log.Place;
import org.pmrstack.chip.oracle.Difference.Where;
import org.pmrstack.chip.oracle.Stage;
import org.pmrstack.chip.oracle.check.BlockJudge.Believed;
import org.pmrstack.chip.oracle.expect.DpmrTemplates;
import org.pmrstack.chip.oracle.expect.Part;
import org.pmrstack.chip.oracle.expect.Speech;
import org.pmrstack.chip.oracle.expect.Template;
import org.pmrstack.chip.oracle.findings.Words;
import org.pmrstack.chip.oracle.meter.Anchor;
import org.pmrstack.l2.dpmr.ColourCode;
import org.pmrstack.l2.dpmr.Communication;
import org.pmrstack.l2.dpmr.ControlChannel;
import org.pmrstack.l2.dpmr.DpmrCodes;
import org.pmrstack.l2.dpmr.End;
import org.pmrstack.l2.dpmr.EndFrame;
import org.pmrstack.l2.dpmr.FrameSync;
import org.pmrstack.l2.dpmr.Header;
import org.pmrstack.l2.dpmr.PayloadFrame;
import org.pmrstack.l2.dpmr.Traffic;
import org.pmrstack.l2.fec.CodingChain;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/** What dPMR's headers, payload frames and ENDs must keep to (TS 102 490 clauses 5 to 7). */
final class DpmrRules implements Rules {
  private static final int PREAMBLE_BITS = FrameSync.PREAMBLE.encode().length();
  private static final int SYNC_END = PREAMBLE_BITS + FrameSync.FS1.encode().length();

  /** The first symbols of a preamble may be sent while the power is still rising. */
  private static final int RAMP_BITS = 16;

  private static final int UNKNOWN = -1;
  private static final List<String> HALVES =
      List.of("target_upper_half", "target_lower_half", "source_upper_half", "source_lower_half");

  private static final DpmrTemplates TEMPLATES =
      new DpmrTemplates(0, new Place(OptionalInt.empty(), OptionalDouble.empty()));
  private static final Header BLANK = Header.decode(Bits.zeros(72));
  private static final Template HEADER = TEMPLATES.header(BLANK, FrameSync.FS1.encode());
  private static final Template VOICE =
      TEMPLATES.voice(
          ControlChannel.of(BLANK, 1, 0),
          Speech.of(VoiceFrame.SILENCE, Traffic.VOICE_FRAMES, true));
  private static final List<BlockKind> COPIES = kinds(HEADER.named("header"), DpmrCodes.HEADER);
  private static final BlockKind CCH = kinds(VOICE.named("cch"), DpmrCodes.CCH).get(0);
  private static final List<BlockKind> TYPE_2 =
      kinds(
          TEMPLATES.data(ControlChannel.of(BLANK, 1, 0), Bits.EMPTY, true).named("data"),
          DpmrCodes.TYPE_2);
  private static final BlockKind HEADER_COLOUR =
      new BlockKind(HEADER.named("colour_code").get(0), 3);
  private static final BlockKind PAYLOAD_COLOUR =
      new BlockKind(VOICE.named("colour_code").get(0), 3);

  /** The first copy, and the second in either scrambling. */
  private static final List<BlockKind> ENDS =
      kinds(
          TEMPLATES.ends(End.NORMAL).stream()
              .flatMap(end -> end.named("end").stream())
              .distinct()
              .toList(),
          DpmrCodes.END_RESTART);

  private static List<BlockKind> kinds(List<Part> parts, CodingChain chain) {
    return parts.stream().map(part -> new BlockKind(part, 3, chain)).toList();
  }

  @Override
  public Grid grid() {
    List<Anchor> anchors =
        List.of(DpmrTemplates.ANCHORS.get(0), Anchor.at(0, FrameSync.FS2.encode()));
    return new Grid(anchors, PayloadFrame.BITS / 2, PayloadFrame.BITS / 2, EndFrame.BITS / 2);
  }

  @Override
  public List<String> names() {
    return List.of(SYNC, FEC, CRC, ORDER, LINK_CONTROL, COLOUR_CODE);
  }

  @Override
  public Likeness likeness(SoftBits bits) {
    if (bits.length() == EndFrame.BITS) {
      boolean coded = ENDS.stream().filter(copy -> copy.isSound(bits, 0)).count() > 1;
      // Some colour codes are next to FS3, but a CCH follows those.
      boolean synced = errors(bits, 0, FrameSync.FS3) <= 1 && PAYLOAD_COLOUR.errors(bits) > 0;
      return coded || synced ? Likeness.SURE : Likeness.NONE;
    }
    boolean synced = errors(bits, 0, FrameSync.FS2) <= 1;
    boolean coded = CCH.isSound(bits, 1);
    if (isHeader(bits) || synced && coded) {
      return Likeness.SURE;
    }
    return synced || coded || PAYLOAD_COLOUR.errors(bits) == 0 ? Likeness.PLAUSIBLE : Likeness.NONE;
  }

  @Override
  public void judge(List<Captured> run, BlockJudge blocks, RuleTally tally) {
    RunJudge judge = new RunJudge(blocks, tally);
    run.forEach(judge::frame);
    judge.call.end();
  }

  private static boolean isHeader(SoftBits bits) {
    return Math.min(
                errors(bits, PREAMBLE_BITS, FrameSync.FS1),
                errors(bits, PREAMBLE_BITS, FrameSync.FS4))
            <= 3
        || COPIES.stream().anyMatch(copy -> copy.isSound(bits, 1));
  }

  private static int errors(SoftBits bits, int from, FrameSync sync) {
    Bits word = sync.encode();
    return bits.slice(from, from + word.length()).hard().distance(word);
  }

  /** The state of one transmission. */
  private static final class RunJudge {
    private final BlockJudge blocks;
    private final RuleTally tally;
    private final CallFacts call;
    private int lastIndex;
    private int due = UNKNOWN;
    private double dueNats;

    /** Whether the last header announced frames of another form than payload frames. */
    private boolean otherForm;

    RunJudge(BlockJudge blocks, RuleTally tally) {
      this.blocks = blocks;
      this.tally = tally;
      call = new CallFacts(tally, COLOUR_CODE);
    }

    void frame(Captured frame) {
      if (frame.index() > lastIndex + 1) {
        due = UNKNOWN;
        call.forgetParties();
      }
      lastIndex = frame.index();
      if (frame.bits().length() == EndFrame.BITS) {
        end(frame.bits(), frame.as("end"));
      } else if (isHeader(frame.bits())) {
        header(frame.bits(), frame.as("header"));
      } else if (!otherForm) {
        payload(frame.bits(), frame.as("payload"));
      }
    }

    private void header(SoftBits bits, Where where) {
      call.forgetParties();
      due = UNKNOWN;
      colour(HEADER_COLOUR, bits, where);
      Header header = null;
      for (int copy = 0; copy < COPIES.size(); copy++) {
        Believed block = blocks.read(COPIES.get(copy), bits, where).orElse(null);
        if (block != null) {
          header = Header.decode(block.bits().slice(0, DpmrCodes.HEADER.dataBits()));
          String by = copy == 0 ? "header" : "header's second copy";
          for (int number = 0; number < HALVES.size(); number++) {
            call.party(
                HALVES.get(number), ControlChannel.of(header, number, 0).idHalf(), by, block);
          }
          due = 0;
          dueNats = block.nats();
        }
      }
      boolean packets =
          header != null ? header.opensPackets() : errors(bits, PREAMBLE_BITS, FrameSync.FS4) <= 3;
      FrameSync sync = packets ? FrameSync.FS4 : FrameSync.FS1;
      blocks.fixed("sync word", bits.slice(PREAMBLE_BITS, SYNC_END), sync.encode(), where);
      otherForm = packets || header != null && header.headerType().isTrunking();
      if (header != null && !header.headerType().isTrunking()) {
        Bits preamble = FrameSync.PREAMBLE.encode().slice(RAMP_BITS, PREAMBLE_BITS);
        blocks.fixed("preamble", bits.slice(RAMP_BITS, PREAMBLE_BITS), preamble, where);
      }
    }

    private void payload(SoftBits bits, Where where) {
      Believed block = blocks.read(CCH, bits, where).orElse(null);
      if (block == null) {
        due = due == UNKNOWN ? UNKNOWN : (due + 1) % PayloadFrame.PER_SUPERFRAME;
        return;
      }
      ControlChannel control = ControlChannel.decode(block.bits());
      int number = control.frameNumber();
      if (due != UNKNOWN) {
        tally.expect(
            number == due,
            ORDER,
            Stage.SEQUENCE,
            "frame_number",
            where,
            Math.min(dueNats, block.nats()),
            () -> Words.format("the frame number is %d, not %d", number, due));
      }
      if (due == UNKNOWN || due == number) {
        call.party(HALVES.get(number), control.idHalf(), "CCH", block);
        if (number % 2 == 0) {
          blocks.fixed("sync word", bits.slice(0, ColourCode.BITS), FrameSync.FS2.encode(), where);
        } else {
          colour(PAYLOAD_COLOUR, bits, where);
        }
      }
      due = (number + 1) % PayloadFrame.PER_SUPERFRAME;
      dueNats = block.nats();
      traffic(control.communication(), bits, where);
    }

    private void traffic(Communication stated, SoftBits bits, Where where) {
      switch (stated.mode()) {
        case VOICE, VOICE_AND_SLOW_DATA -> {
          if (stated.version() == Communication.Version.STANDARD) {
            blocks.speech(
                VOICE.named("speech"),
                bits,
                where,
                stated.format() == Communication.Format.DOWNLINK);
          }
        }
        case TYPE_2_DATA -> TYPE_2.forEach(kind -> blocks.read(kind, bits, where));
        default -> {}
      }
    }

    private void end(SoftBits bits, Where where) {
      blocks.fixed("sync word", bits.slice(0, ColourCode.BITS), FrameSync.FS3.encode(), where);
      blocks.read(ENDS.get(0), bits, where);
      blocks.read(
          Collections.min(
              ENDS.subList(1, 3),
              Comparator.comparingInt(copy -> copy.isSound(bits, 3) ? -1 : copy.errors(bits))),
          bits,
          where);
    }

    private void colour(BlockKind kind, SoftBits bits, Where where) {
      blocks
          .read(kind, bits, where)
          .ifPresent(block -> call.code(block.bits().getInt(0, 6), where.kind(), block));
    }
  }
}
