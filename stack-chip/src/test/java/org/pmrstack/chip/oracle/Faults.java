package org.pmrstack.chip.oracle;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.pmrstack.l2.dmr.DataType;
import org.pmrstack.l2.dmr.DmrCodes;
import org.pmrstack.l2.dmr.Payload;
import org.pmrstack.l2.dmr.Sync;
import org.pmrstack.l2.dpmr.DpmrCodes;
import org.pmrstack.l2.dpmr.FrameSync;
import org.pmrstack.l2.dpmr.Header;
import org.pmrstack.l2.dpmr.HeaderFrame;
import org.pmrstack.l2.fec.BlockCode;
import org.pmrstack.l2.fec.Bptc;
import org.pmrstack.l2.fec.Checksum;
import org.pmrstack.l2.fec.Code;
import org.pmrstack.l2.fec.CodingChain;
import org.pmrstack.l2.fec.Crc;
import org.pmrstack.l2.fec.Interleaver;
import org.pmrstack.l2.fec.Lfsr;
import org.pmrstack.l2.fec.ReedSolomon;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.Bits;

/** Faulty chips. Each is built from layer 2's own parts, and from nothing of the oracle's. */
final class Faults {
  private static final Interleaver BPTC_ORDER =
      Interleaver.fromDestinations(196, k -> 181 * k % 196);
  private static final Interleaver TEN_WORDS = Interleaver.writeRowsReadColumns(10, 12);
  private static final Interleaver SPEECH_ORDER = Interleaver.writeRowsReadColumns(4, 18);
  private static final Bits PN9 = Lfsr.PN9.sequence(0x1FF, 600);
  private static final Bits HEADER_LC = Payload.of(DataType.VOICE_LC_HEADER, Calls.LC).bits();

  /**
   * A planted fault.
   *
   * @param burst the first that shows it; 0 if that is missing
   * @param words what the difference must say
   * @param gross whether it must be seen through noise too
   */
  record Fault(
      String name,
      Protocol protocol,
      List<Bits> frames,
      Stage stage,
      int burst,
      String words,
      boolean gross) {
    @Override
    public String toString() {
      return protocol.id() + ": " + name;
    }

    Fault slight() {
      return new Fault(name, protocol, frames, stage, burst, words, false);
    }
  }

  private Faults() {}

  static Stream<Fault> all() {
    return Stream.of(dmrChecks(), dmrCoding(), dmrContents(), dpmrCoding(), dpmrContents())
        .flatMap(List::stream);
  }

  private static List<Fault> dmrChecks() {
    Bits terminators = Payload.of(DataType.TERMINATOR_WITH_LC, Calls.LC).bits();
    Bits bare = ReedSolomon.RS_12_9.encode(Calls.LC);
    Bits backwards =
        Bits.concat(
            Calls.LC, HEADER_LC.slice(88, 96), HEADER_LC.slice(80, 88), HEADER_LC.slice(72, 80));
    Bits sum = Checksum.MOD_31.append(Calls.LC).flip(72, 73, 74, 75, 76);
    return List.of(
        dmr(
            "wrong mask",
            block(terminators),
            Stage.CRC_MASK,
            1,
            "CRC mask of a terminator with LC on a voice LC header"),
        dmr("no mask", block(bare), Stage.CRC_MASK, 1, "no CRC mask"),
        dmr("mistyped mask", block(HEADER_LC.flip(95)), Stage.CRC_MASK, 1, "969697, not 969696"),
        dmr("parity backwards", block(backwards), Stage.CRC, 1, "octets in reverse order"),
        dmr(
            "other parity",
            block(HEADER_LC.flip(73, 77, 80, 81, 90)),
            Stage.CRC,
            1,
            "RS parity is wrong"),
        dmr(
            "inverted checksum",
            embedded(Bptc.EMBEDDED_LC.encode(sum)),
            Stage.CRC,
            6,
            "checksum is inverted"));
  }

  private static List<Fault> dmrCoding() {
    Bits coded = Bptc.BPTC_196_96.encode(HEADER_LC);
    Bits matrix = BPTC_ORDER.deinterleave(coded);
    Bits noColumns = matrix.slice(0, 136).padTo(196);
    Bits shuffled =
        Interleaver.fromSources(196, i -> (i % 2 * 98 + i / 2 * 5) % 98 + i % 2 * 98)
            .interleave(coded);
    Bits fragments = DmrCodes.EMBEDDED_LC.encode(Calls.LC);
    return List.of(
        dmr(
            "reversed interleaver",
            coded(BPTC_ORDER.deinterleave(matrix)),
            Stage.INTERLEAVER,
            1,
            "reversed"),
        dmr("no interleaver", coded(matrix), Stage.INTERLEAVER, 1, "left out"),
        dmr(
            "other stride",
            coded(Interleaver.fromDestinations(196, k -> 15 * k % 196).interleave(matrix)),
            Stage.INTERLEAVER,
            1,
            "15 k"),
        dmr("unheard-of order", coded(shuffled), Stage.INTERLEAVER, 1, "another order").slight(),
        dmr(
                "no column parity",
                coded(BPTC_ORDER.interleave(noColumns)),
                Stage.FEC,
                1,
                "wrong parity")
            .slight(),
        dmr(
            "embedded LC by rows",
            embedded(Interleaver.writeRowsReadColumns(8, 16).deinterleave(fragments)),
            Stage.INTERLEAVER,
            6,
            "embedded LC"),
        dmr(
            "speech not interleaved",
            each(
                Protocol.DMR,
                1,
                13,
                burst -> splice(burst, 0, SPEECH_ORDER.deinterleave(burst.slice(0, 72)))),
            Stage.INTERLEAVER,
            2,
            "speech"),
        dmr(
                "stuck parity bit",
                each(Protocol.DMR, 1, 13, burst -> burst.flip(68)),
                Stage.FEC,
                2,
                "Golay")
            .slight(),
        dmr("inverted polarity", mapped(Protocol.DMR, "2301"), Stage.POLARITY, 1, "upside down"),
        dmr("binary, not Gray", mapped(Protocol.DMR, "3201"), Stage.SYMBOL_MAPPING, 1, "00 as -3"),
        dmr(
            "dibits back to front",
            mapped(Protocol.DMR, "0213"),
            Stage.SYMBOL_MAPPING,
            1,
            "01 as -1"));
  }

  private static List<Fault> dmrContents() {
    Bits swapped =
        Bits.concat(Calls.LC.slice(0, 24), Calls.LC.slice(48, 72), Calls.LC.slice(24, 48));
    Bits littleEndian = splice(Calls.LC, 48, Bits.of(Integer.reverseBytes(Calls.SOURCE) >>> 8, 24));
    List<Bits> right = Calls.frames(Protocol.DMR);
    List<Bits> doubled = new ArrayList<>(right);
    doubled.add(0, right.get(0));
    List<Bits> longer = new ArrayList<>(right);
    longer.add(right.get(13));
    List<VoiceFrame> lossy = new ArrayList<>(Calls.SPEECH);
    lossy.subList(9, 12).clear();
    return List.of(
        dmr(
            "swapped addresses",
            Calls.dmr(Calls.CODE, swapped, Calls.SPEECH),
            Stage.FIELD,
            1,
            "target and source are swapped"),
        dmr(
            "low octet first",
            Calls.dmr(Calls.CODE, littleEndian, Calls.SPEECH),
            Stage.FIELD,
            1,
            "octets in reverse order"),
        dmr(
            "emergency flag",
            Calls.dmr(Calls.CODE, Calls.LC.flip(16), Calls.SPEECH),
            Stage.FIELD,
            1,
            "emergency is true"),
        dmr(
                "colour code",
                Calls.dmr(4, Calls.LC, Calls.SPEECH),
                Stage.FIELD,
                1,
                "colour_code is 4, not 5")
            .slight(),
        dmr(
            "base station's sync",
            each(Protocol.DMR, 0, 1, burst -> splice(burst, 108, Sync.BS_DATA.encode())),
            Stage.SYNC,
            1,
            "BS_DATA, not MS_DATA"),
        dmr(
            "no such sync",
            each(Protocol.DMR, 0, 1, burst -> splice(burst, 108, Bits.fromHex("0123456789ab"))),
            Stage.SYNC,
            1,
            "not MS_DATA"),
        dmr("header twice", doubled, Stage.SEQUENCE, 2, "sent twice"),
        dmr("terminator twice", longer, Stage.SEQUENCE, 15, "more than the log orders"),
        dmr("no header", right.subList(1, 14), Stage.SEQUENCE, 0, "voice LC header is missing"),
        dmr(
            "no terminator",
            right.subList(0, 13),
            Stage.SEQUENCE,
            0,
            "terminator with LC is missing"),
        dmr(
            "speech lost",
            Calls.dmr(Calls.CODE, Calls.LC, lossy),
            Stage.SEQUENCE,
            5,
            "block on line 7 is left out"));
  }

  private static List<Fault> dpmrCoding() {
    Bits info = Calls.HEADER.toBits();
    List<CodingChain.Traced> stages = DpmrCodes.HEADER.trace(info);
    Bits words = stages.get(1).bits();
    Bits woven = stages.get(2).bits();
    Bits sequence = PN9.slice(0, 120);
    Code hamming = CodingChain.named("words", 80).then(BlockCode.HAMMING_12_8).build(120);
    Bits presetCrc = Crc.width(8).polynomial(0x07).initial(0xFF).append(info);
    Bits parity = Bits.fromHex("00f".repeat(10));
    return List.of(
        dpmr(
            "scrambler phase",
            header(woven.xor(PN9.slice(1, 121))),
            Stage.SCRAMBLER,
            1,
            "1 bit ahead"),
        dpmr(
            "scrambler seed",
            header(woven.xor(Lfsr.PN9.sequence(0xE4, 120))),
            Stage.SCRAMBLER,
            1,
            "register 001001110"),
        dpmr(
                "scrambler taps",
                header(woven.xor(Lfsr.withDelays(4, 9).sequence(0x1FF, 120))),
                Stage.SCRAMBLER,
                1,
                "of 9 stages")
            .slight(),
        dpmr("no scrambler", header(woven), Stage.SCRAMBLER, 1, "left out"),
        dpmr(
            "scrambled too soon",
            header(TEN_WORDS.interleave(words.xor(sequence))),
            Stage.SCRAMBLER,
            1,
            "before the interleaver"),
        dpmr(
            "reversed interleaver",
            header(TEN_WORDS.deinterleave(words).xor(sequence)),
            Stage.INTERLEAVER,
            1,
            "reversed"),
        dpmr(
                "inverted parity",
                header(TEN_WORDS.interleave(words.xor(parity)).xor(sequence)),
                Stage.FEC,
                1,
                "wrong parity")
            .slight(),
        dpmr(
                "CRC preset",
                header(TEN_WORDS.interleave(hamming.encode(presetCrc)).xor(sequence)),
                Stage.CRC,
                1,
                "CRC-8")
            .slight(),
        dpmr(
                "speech scrambled",
                each(
                    Protocol.DPMR,
                    1,
                    9,
                    frame -> splice(frame, 96, frame.slice(96, 384).xor(PN9.slice(72, 360)))),
                Stage.CHANNEL_CODING,
                2,
                "speech is no codeword")
            .slight(),
        dpmr("inverted polarity", mapped(Protocol.DPMR, "2301"), Stage.POLARITY, 1, "upside down"));
  }

  private static List<Fault> dpmrContents() {
    Header swapped =
        Header.of(
            Calls.HEADER.headerType(), Calls.TARGET, Calls.SOURCE, Calls.HEADER.communication());
    List<Bits> right = Calls.frames(Protocol.DPMR);
    List<Bits> shorter = new ArrayList<>(right);
    shorter.subList(5, 9).clear();
    return List.of(
        dpmr(
            "swapped addresses",
            Calls.dpmr(new HeaderFrame(Calls.CODE, swapped)),
            Stage.FIELD,
            1,
            "target and source are swapped"),
        dpmr(
                "colour code",
                Calls.dpmr(new HeaderFrame(31, Calls.HEADER)),
                Stage.FIELD,
                1,
                "colour_code is 31")
            .slight(),
        dpmr(
            "FS4 for FS1",
            each(Protocol.DPMR, 0, 1, frame -> splice(frame, 72, FrameSync.FS4.encode())),
            Stage.SYNC,
            1,
            "FS4, not FS1"),
        dpmr(
            "a superframe short",
            shorter,
            Stage.SEQUENCE,
            0,
            "with 3 frames after it, is missing"));
  }

  private static Fault dmr(String name, List<Bits> frames, Stage stage, int burst, String words) {
    return new Fault(name, Protocol.DMR, frames, stage, burst, words, true);
  }

  private static Fault dpmr(String name, List<Bits> frames, Stage stage, int burst, String words) {
    return new Fault(name, Protocol.DPMR, frames, stage, burst, words, true);
  }

  static Bits splice(Bits frame, int at, Bits bits) {
    return Bits.concat(frame.slice(0, at), bits, frame.slice(at + bits.length(), frame.length()));
  }

  static List<Bits> each(Protocol protocol, int from, int to, UnaryOperator<Bits> change) {
    List<Bits> frames = Calls.frames(protocol);
    frames.subList(from, to).replaceAll(change);
    return frames;
  }

  private static List<Bits> block(Bits header) {
    return coded(Bptc.BPTC_196_96.encode(header));
  }

  private static List<Bits> coded(Bits header) {
    return each(
        Protocol.DMR,
        0,
        1,
        burst -> splice(splice(burst, 0, header.slice(0, 98)), 166, header.slice(98, 196)));
  }

  private static List<Bits> embedded(Bits coded) {
    List<Bits> frames = Calls.frames(Protocol.DMR);
    for (int i = 0; i < 8; i++) {
      int burst = 2 + i / 4 * 6 + i % 4;
      frames.set(burst, splice(frames.get(burst), 116, coded.slice(i % 4 * 32, i % 4 * 32 + 32)));
    }
    return frames;
  }

  private static List<Bits> header(Bits copy) {
    return each(Protocol.DPMR, 0, 1, frame -> splice(splice(frame, 120, copy), 264, copy));
  }

  /** Each dibit becomes the one at its place in the table. */
  private static List<Bits> mapped(Protocol protocol, String table) {
    List<Bits> frames = Calls.frames(protocol);
    frames.replaceAll(
        frame ->
            Bits.fromDibits(
                frame
                    .toDibits()
                    .chars()
                    .mapToObj(digit -> table.substring(digit - '0', digit - '0' + 1))
                    .collect(joining())));
    return frames;
  }
}
