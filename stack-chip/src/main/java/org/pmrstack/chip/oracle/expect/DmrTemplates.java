package org.pmrstack.chip.oracle.expect;

import com.google.common.collect.ImmutableMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pmrstack.chip.log.Place;
import org.pmrstack.chip.oracle.findings.Contents;
import org.pmrstack.chip.oracle.meter.Anchor;
import org.pmrstack.l2.Coded;
import org.pmrstack.l2.dmr.Burst;
import org.pmrstack.l2.dmr.Centre;
import org.pmrstack.l2.dmr.DataType;
import org.pmrstack.l2.dmr.Embedded;
import org.pmrstack.l2.dmr.Framing;
import org.pmrstack.l2.dmr.Lcss;
import org.pmrstack.l2.dmr.Payload;
import org.pmrstack.l2.dmr.Superframe;
import org.pmrstack.l2.dmr.Sync;
import org.pmrstack.l2.dmr.csbk.Csbk;
import org.pmrstack.l2.dmr.data.DataHeader;
import org.pmrstack.l2.dmr.lc.LinkControl;
import org.pmrstack.l2.fec.BlockCode;
import org.pmrstack.l2.fec.Bptc;
import org.pmrstack.l2.fec.Checksum;
import org.pmrstack.l2.fec.Interleaver;
import org.pmrstack.l2.fec.Trellis;
import org.pmrstack.l2.fec.Uncoded;
import org.pmrstack.phy.Bits;

/**
 * DMR's bursts, block by block and step by step (TS 102 361-1 clause 6 and annex B).
 *
 * @param place where the log orders them
 */
public record DmrTemplates(Framing framing, int colourCode, Place place) {
  private static final int SPACING = 2 * Framing.SLOT_SYMBOLS;
  private static final int CENTRE_AT = 108;
  private static final int FRAGMENT_AT = 116;
  private static final int FRAGMENT_END = FRAGMENT_AT + Embedded.FRAGMENT_BITS;

  private static final Map<String, Bits> SYNCS =
      Arrays.stream(Sync.values()).collect(ImmutableMap.toImmutableMap(Sync::name, Sync::encode));

  /** Each data word is a voice word upside down, so these find all. */
  public static final List<Anchor> ANCHORS =
      Arrays.stream(Sync.values())
          .filter(Sync::isVoice)
          .map(sync -> Anchor.at(CENTRE_AT, sync.encode()))
          .toList();

  private static final Coding BPTC =
      Coding.of(
          "BPTC (196,96)", Bptc.BPTC_196_96, Interleaver.fromDestinations(196, k -> 181 * k % 196));
  private static final Coding TRELLIS =
      Coding.of(
          "trellis code",
          Trellis.RATE_3_4,
          Interleaver.fromDestinations(196, k -> 4 * trellisPlace(k / 4) + k % 4));
  private static final Coding RATE_1 = Coding.of("rate 1 padding", Uncoded.RATE_1);
  private static final Coding SLOT_TYPE = Coding.of("Golay (20,8) code", BlockCode.GOLAY_20_8);
  private static final Coding EMB = Coding.of("QR (16,7) code", BlockCode.QR_16_7);
  private static final Coding EMBEDDED_LC =
      Coding.of("BPTC (128,77)", Bptc.EMBEDDED_LC, Interleaver.writeRowsReadColumns(8, 16));

  /** The contents of a data burst, without the check that all of its type have. */
  public static Map<String, Object> fields(DataType type, Bits info) {
    return switch (type) {
      case VOICE_LC_HEADER, TERMINATOR_WITH_LC -> Contents.of(LinkControl.decode(info));
      case CSBK -> Contents.of(Csbk.decode(info, false));
      case DATA_HEADER -> Contents.of(DataHeader.decode(info));
      default -> Map.of("data", info);
    };
  }

  /**
   * A data burst.
   *
   * @param confirmed whether it is a block with a CRC-9
   * @param closingBits the width of a whole message's CRC at its end, or 0
   */
  public Template data(Payload payload, boolean confirmed, int closingBits) {
    DataType type = payload.type();
    Part slotType =
        Part.known(
            "slot_type",
            Part.span(98, CENTRE_AT, 156, 166),
            SLOT_TYPE,
            Bits.of(colourCode << 4 | type.code(), 8),
            bits ->
                ImmutableMap.of(
                    "colour_code", bits.getInt(0, 4),
                    "data_type", Coded.of(DataType.class, bits.getInt(4, 4)).id()));
    List<Part> parts =
        List.of(sync(framing.dataSync()), slotType, payload(payload, confirmed, closingBits));
    return new Template(type.id(), place, parts, SPACING, false);
  }

  /** A burst of a superframe, 0 for A. */
  public Template voice(int position, Bits linkControl, Speech speech) {
    List<Part> parts = new ArrayList<>();
    Centre centre = Superframe.centres(framing.voiceSync(), colourCode, linkControl).get(position);
    if (centre instanceof Embedded embedded) {
      int[] middle = Part.span(FRAGMENT_AT, FRAGMENT_END);
      Part fragment =
          Part.known("embedded", middle, Coding.NONE, embedded.fragment(), Part.whole("embedded"));
      parts.add(emb(embedded.lcss()));
      parts.add(embedded.lcss() == Lcss.SINGLE ? fragment : fragment.as(Part.Role.FRAGMENT));
      if (embedded.lcss() == Lcss.LAST) {
        parts.add(embeddedLc(linkControl));
      }
    } else {
      parts.add(sync(framing.voiceSync()));
    }
    parts.addAll(speech.parts(Part.span(0, CENTRE_AT, 156, Burst.BITS)));
    return new Template("voice_" + "abcdef".charAt(position), place, parts, SPACING, position > 0);
  }

  private static Part sync(Sync word) {
    return sync(word.encode());
  }

  static Part sync(Bits word) {
    return Part.sync("sync", CENTRE_AT, word, SYNCS);
  }

  private static Part payload(Payload payload, boolean confirmed, int closingBits) {
    DataType type = payload.type();
    int end = type.infoBits() - closingBits;
    List<Part.Check> checks = new ArrayList<>();
    if (hasCheck(type)) {
      int width = payload.bits().length() - end;
      String name = width == 16 ? "crc_16" : "rs_parity";
      checks.add(new Part.Check(name, end, width, type.mask(), masksLike(type)));
    }
    if (closingBits > 0) {
      checks.add(Part.Check.unmasked("crc_" + closingBits, end, closingBits));
    }
    if (confirmed) {
      checks.add(new Part.Check("crc_9", 7, 9, type.mask(), masksLike(type)));
    }
    return Part.known(
        "payload",
        Part.span(0, 98, 166, Burst.BITS),
        type == DataType.RATE_3_4_DATA ? TRELLIS : type == DataType.RATE_1_DATA ? RATE_1 : BPTC,
        payload.bits(),
        bits ->
            confirmed
                ? ImmutableMap.of("serial", bits.getInt(0, 7), "data", bits.slice(16, end))
                : fields(type, bits.slice(0, end)),
        checks.toArray(Part.Check[]::new));
  }

  private static boolean hasCheck(DataType type) {
    return type.infoBits() < Bptc.BPTC_196_96.dataBits();
  }

  private static Map<Integer, String> masksLike(DataType type) {
    return Arrays.stream(DataType.values())
        .filter(other -> other.mask() != 0)
        .filter(other -> hasCheck(type) ? other.infoBits() == type.infoBits() : !hasCheck(other))
        .collect(Collectors.toMap(DataType::mask, DataType::id));
  }

  private Part emb(Lcss lcss) {
    return Part.known(
        "emb",
        Part.span(CENTRE_AT, FRAGMENT_AT, FRAGMENT_END, 156),
        EMB,
        Bits.of(colourCode << 3 | lcss.code(), 7),
        bits ->
            ImmutableMap.of(
                "colour_code", bits.getInt(0, 4), "pi", bits.bit(4), "lcss", bits.getInt(5, 2)));
  }

  private static Part embeddedLc(Bits linkControl) {
    int[] places =
        IntStream.rangeClosed(-3, 0)
            .flatMap(i -> IntStream.range(FRAGMENT_AT, FRAGMENT_END).map(k -> k + i * Burst.BITS))
            .toArray();
    return Part.known(
            "embedded_lc",
            places,
            EMBEDDED_LC,
            Checksum.MOD_31.append(linkControl),
            bits -> fields(DataType.VOICE_LC_HEADER, bits.slice(0, LinkControl.BITS)),
            Part.Check.unmasked("checksum", LinkControl.BITS, Checksum.MOD_31.bits()))
        .as(Part.Role.ASSEMBLED);
  }

  /** The trellis's steps go out in the order 0, 4, ... 48, then 1, 5, ... (table B.9). */
  private static int trellisPlace(int step) {
    return step % 4 * 12 + Math.min(1, step % 4) + step / 4;
  }
}
