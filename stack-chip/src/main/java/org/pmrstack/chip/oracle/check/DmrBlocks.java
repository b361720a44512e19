package org.pmrstack.chip.oracle.check;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.pmrstack.chip.log.Place;
import org.pmrstack.chip.oracle.expect.DmrTemplates;
import org.pmrstack.chip.oracle.expect.Part;
import org.pmrstack.chip.oracle.expect.Speech;
import org.pmrstack.chip.oracle.expect.Template;
import org.pmrstack.l2.Coded;
import org.pmrstack.l2.dmr.DataType;
import org.pmrstack.l2.dmr.DmrCodes;
import org.pmrstack.l2.dmr.Framing;
import org.pmrstack.l2.dmr.Payload;
import org.pmrstack.l2.dmr.Sync;
import org.pmrstack.l2.dmr.VoiceBurst;
import org.pmrstack.l2.dmr.data.Rate;
import org.pmrstack.l2.dmr.lc.LinkControl;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/** The blocks of DMR's bursts, as the templates lay them out. */
final class DmrBlocks {
  private static final DmrTemplates TEMPLATES =
      new DmrTemplates(Framing.HANDHELD, 0, new Place(OptionalInt.empty(), OptionalDouble.empty()));
  private static final Template BURST_E =
      TEMPLATES.voice(
          4, Bits.zeros(LinkControl.BITS), Speech.of(VoiceFrame.SILENCE, VoiceBurst.FRAMES, true));
  private static final Template IDLE = TEMPLATES.data(Payload.IDLE, false, 0);

  static final Part CENTRE = IDLE.named("sync").get(0);
  static final Part FRAGMENT = BURST_E.named("embedded").get(0);
  static final List<Part> SPEECH = BURST_E.named("speech");
  static final BlockKind SLOT_TYPE = new BlockKind(IDLE.named("slot_type").get(0), 7);
  static final BlockKind EMB = new BlockKind(BURST_E.named("emb").get(0), 6);
  static final BlockKind EMBEDDED_LC =
      new BlockKind(BURST_E.named("embedded_lc").get(0), 8, DmrCodes.EMBEDDED_LC);

  private static final List<BlockKind> PAYLOADS =
      Stream.of(DataType.values()).map(type -> kind(type, false)).toList();

  private DmrBlocks() {}

  static DataType type(Bits slotType) {
    return Coded.of(DataType.class, slotType.getInt(4, 4));
  }

  /** A confirmed data block has a CRC-9. */
  static BlockKind payload(DataType type, boolean confirmed) {
    return confirmed && Rate.of(type).isPresent() ? kind(type, true) : PAYLOADS.get(type.ordinal());
  }

  /** The sync word of a voice or data burst, if the centre is within so many bits of one. */
  static Optional<Sync> syncWithin(SoftBits burst, int bits) {
    Bits centre = burst.select(CENTRE.places()).hard();
    return Stream.of(Sync.values())
        .filter(sync -> sync != Sync.MS_RC && sync != Sync.RESERVED)
        .min(Comparator.comparingInt(sync -> sync.encode().distance(centre)))
        .filter(sync -> sync.encode().distance(centre) <= bits);
  }

  /** Whether it holds speech, whatever its centre says. Random bits have 18 errors. */
  static boolean isVoice(SoftBits burst) {
    return SPEECH.stream().mapToInt(part -> new BlockKind(part, 7).errors(burst)).sum() <= 4;
  }

  /** Whether it holds a slot type and a payload with FEC, whatever its centre says. */
  static boolean isData(SoftBits burst) {
    if (SLOT_TYPE.errors(burst) > 1) {
      return false;
    }
    DataType type = type(SLOT_TYPE.part().coding().decode(SLOT_TYPE.in(burst)));
    return type != DataType.RATE_1_DATA && payload(type, false).errors(burst) <= 3;
  }

  private static BlockKind kind(DataType type, boolean confirmed) {
    Payload blank = Payload.of(type, Bits.zeros(type.infoBits()));
    Part part = TEMPLATES.data(blank, confirmed, 0).named("payload").get(0);
    int distance = type == DataType.RATE_1_DATA ? 1 : type == DataType.RATE_3_4_DATA ? 2 : 9;
    return new BlockKind(
        part,
        distance,
        block ->
            confirmed
                ? withCrc9(type, block)
                : Payload.of(type, block.slice(0, type.infoBits())).bits());
  }

  /** Over the data and then the serial number (TS 102 361-1 clause B.3.10). */
  private static Bits withCrc9(DataType type, Bits block) {
    Bits serial = block.slice(0, 7);
    Bits data = block.slice(16, block.length());
    int crc = DmrCodes.CRC_9.compute(Bits.concat(data, serial)) ^ type.mask();
    return Bits.concat(serial, Bits.of(crc, 9), data);
  }
}
