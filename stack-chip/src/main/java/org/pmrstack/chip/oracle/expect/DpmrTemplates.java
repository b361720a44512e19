package org.pmrstack.chip.oracle.expect;

import com.google.common.collect.ImmutableMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.pmrstack.chip.log.Place;
import org.pmrstack.chip.oracle.findings.Contents;
import org.pmrstack.chip.oracle.meter.Anchor;
import org.pmrstack.l2.dpmr.ColourCode;
import org.pmrstack.l2.dpmr.ControlChannel;
import org.pmrstack.l2.dpmr.DpmrCodes;
import org.pmrstack.l2.dpmr.End;
import org.pmrstack.l2.dpmr.EndFrame;
import org.pmrstack.l2.dpmr.FrameSync;
import org.pmrstack.l2.dpmr.Header;
import org.pmrstack.l2.dpmr.PayloadFrame;
import org.pmrstack.l2.dpmr.Traffic;
import org.pmrstack.l2.fec.BlockCode;
import org.pmrstack.l2.fec.Code;
import org.pmrstack.l2.fec.CodingChain;
import org.pmrstack.l2.fec.Interleaver;
import org.pmrstack.phy.Bits;

/**
 * dPMR's frames, block by block and step by step (TS 102 490 clauses 5 to 7).
 *
 * @param place where the log orders them
 */
public record DpmrTemplates(int colourCode, Place place) {
  private static final int PREAMBLE_BITS = FrameSync.PREAMBLE.encode().length();
  private static final int CCH_BITS = ControlChannel.CODED_BITS;

  private static final Map<String, Bits> SYNCS =
      Arrays.stream(FrameSync.values())
          .collect(ImmutableMap.toImmutableMap(FrameSync::name, FrameSync::encode));

  /** FS4 is FS1 upside down. The other words are too short to be told from chance. */
  public static final List<Anchor> ANCHORS =
      List.of(Anchor.at(PREAMBLE_BITS, FrameSync.FS1.encode()));

  private static final Coding HEADER = words(10, true, 0);
  private static final Coding CCH = words(6, true, 0);
  private static final List<Coding> END = List.of(words(3, false, 0), words(3, false, 36));
  private static final List<Coding> TYPE_2 =
      IntStream.rangeClosed(1, 4).mapToObj(i -> words(6, true, i * CCH_BITS)).toList();
  private static final Coding TYPE_1 =
      new Coding(
          bits -> CodingStep.pn9(CCH_BITS).apply(bits.hard()), List.of(CodingStep.pn9(CCH_BITS)));
  private static final Coding COLOUR_CODE =
      new Coding(
          bits -> Bits.of(ColourCode.decode(bits), 6),
          List.of(
              CodingStep.fec("colour code's table", bits -> ColourCode.encode(bits.getInt(0, 6)))));

  /** A header, whose FS1 the host may have changed. */
  public Template header(Header header, Bits fs1) {
    List<Part> parts = new ArrayList<>();
    parts.add(Part.sync("preamble", 0, FrameSync.PREAMBLE.encode(), SYNCS));
    Bits sync = header.opensPackets() ? FrameSync.FS4.encode() : fs1;
    parts.add(Part.sync("sync", PREAMBLE_BITS, sync, SYNCS));
    int from = PREAMBLE_BITS + sync.length();
    parts.addAll(twice("header", from, header.toBits(), bits -> Contents.of(Header.decode(bits))));
    return template("header", parts, false);
  }

  Template appended(Bits data) {
    return template("appended_data", twice("data", 0, data, Part.whole("data")), true);
  }

  /** The two forms that real radios send: the scrambler restarts for the second copy, or not. */
  public List<Template> ends(End end) {
    Part sync = Part.sync("sync", 0, FrameSync.FS3.encode(), SYNCS);
    Bits block = withCrc(DpmrCodes.END_RESTART, end.toBits());
    Function<Bits, Map<String, Object>> fields = bits -> Contents.of(End.decode(bits));
    Part.Check crc = Part.Check.unmasked("crc_7", 17, 7);
    Part first = Part.known("end", Part.span(24, 60), END.get(0), block, fields, crc);
    return END.stream()
        .map(coding -> Part.known("end", Part.span(60, EndFrame.BITS), coding, block, fields, crc))
        .map(second -> template("end", List.of(sync, first, second), true))
        .toList();
  }

  public Template voice(ControlChannel control, Speech speech) {
    return payload(
        "voice", control, speech.parts(Part.span(PayloadFrame.TRAFFIC_AT, PayloadFrame.BITS)));
  }

  /** A payload frame of type 2 data, or of type 1 if it has no FEC. */
  public Template data(ControlChannel control, Bits octets, boolean withFec) {
    int from = PayloadFrame.TRAFFIC_AT;
    if (!withFec) {
      int[] places = Part.span(from, PayloadFrame.BITS);
      Bits block = octets.padTo(Traffic.BITS);
      return payload(
          "data", control, List.of(Part.known("data", places, TYPE_1, block, Part.whole("data"))));
    }
    Bits padded = octets.padTo(8 * Traffic.TYPE_2_OCTETS);
    List<Part> blocks = new ArrayList<>();
    for (int i = 0; i < TYPE_2.size(); i++) {
      blocks.add(
          Part.known(
              "data",
              Part.span(from + i * CCH_BITS, from + (i + 1) * CCH_BITS),
              TYPE_2.get(i),
              withCrc(DpmrCodes.TYPE_2, padded.slice(40 * i, 40 * i + 40).padTo(41)),
              bits -> Map.of("data", bits.slice(0, 40)),
              Part.Check.unmasked("crc_7", 41, 7)));
    }
    return payload("data", control, blocks);
  }

  private Template payload(String kind, ControlChannel control, List<Part> traffic) {
    List<Part> parts = new ArrayList<>();
    boolean even = control.frameNumber() % 2 == 0;
    parts.add(even ? Part.sync("sync", 0, FrameSync.FS2.encode(), SYNCS) : colour(0));
    parts.add(
        Part.known(
            "cch",
            Part.span(ColourCode.BITS, PayloadFrame.TRAFFIC_AT),
            CCH,
            withCrc(DpmrCodes.CCH, control.toBits()),
            bits -> Contents.of(ControlChannel.decode(bits)),
            Part.Check.unmasked("crc_7", 41, 7)));
    parts.addAll(traffic);
    return template(kind, parts, true);
  }

  private List<Part> twice(
      String name, int from, Bits info, Function<Bits, Map<String, Object>> fields) {
    int length = DpmrCodes.HEADER.codedBits();
    IntFunction<Part> copy =
        at ->
            Part.known(
                name,
                Part.span(at, at + length),
                HEADER,
                withCrc(DpmrCodes.HEADER, info),
                bits -> fields.apply(bits.slice(0, info.length())),
                Part.Check.unmasked("crc_8", info.length(), 8));
    return List.of(
        copy.apply(from), colour(from + length), copy.apply(from + length + ColourCode.BITS));
  }

  private Part colour(int from) {
    return Part.known(
        "colour_code",
        Part.span(from, from + ColourCode.BITS),
        COLOUR_CODE,
        Bits.of(colourCode, 6),
        bits -> Map.of("colour_code", bits.getInt(0, 6)));
  }

  private Template template(String kind, List<Part> parts, boolean continues) {
    int symbols = parts.stream().mapToInt(part -> part.places().length).sum() / 2;
    return new Template(kind, place, parts, symbols, continues);
  }

  /** The CRC is the first stage of each chain. */
  private static Bits withCrc(CodingChain chain, Bits info) {
    return chain.trace(info).get(0).bits();
  }

  /** So many Hamming words, perhaps interleaved, and scrambled from this phase. */
  private static Coding words(int count, boolean interleaved, int phase) {
    int length = 12 * count;
    Code hamming = CodingChain.named("words", 8 * count).then(BlockCode.HAMMING_12_8).build(length);
    Interleaver order =
        Interleaver.writeRowsReadColumns(interleaved ? count : 1, interleaved ? 12 : length);
    CodingStep fec = CodingStep.fec("Hamming (12,8) code", hamming::encode);
    CodingStep scrambler = CodingStep.pn9(phase);
    Bits sequence = scrambler.apply(Bits.zeros(length));
    return new Coding(
        bits -> hamming.decode(order.deinterleave(bits.xor(sequence))).data(),
        interleaved
            ? List.of(fec, CodingStep.interleaver(order), scrambler)
            : List.of(fec, scrambler));
  }
}
