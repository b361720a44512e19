package org.pmrstack.chip.spi.cml;

import com.google.common.collect.ImmutableList;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.pmrstack.l2.AirFrame;
import org.pmrstack.l2.arib.DcrFrame;
import org.pmrstack.l2.arib.DcrSacch;
import org.pmrstack.l2.arib.Pich;
import org.pmrstack.l2.arib.Rich;
import org.pmrstack.l2.fec.Decoded;
import org.pmrstack.l2.nxdn.Framing;
import org.pmrstack.l2.nxdn.Half;
import org.pmrstack.l2.nxdn.Lich;
import org.pmrstack.l2.nxdn.NxdnCodes;
import org.pmrstack.l2.nxdn.NxdnFrame;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/**
 * The CMX7241's blocks for NXDN, T102 and T98 (sections 6.6.5 and 6.7): one with the LICH or RICH
 * and any SACCH, and then the payload's.
 */
final class NxdnBlocks implements BlockFormat {
  /** NXDN's last payload when sending, and T98's PICH when receiving. */
  private static final int SPECIAL = 0;

  private static final int PAYLOAD = 1;
  private static final int LICH = 2;
  private static final int LICH_AND_SACCH = 3;

  /** NXDN's TX_REL, and T102's end. */
  private static final int RELEASE = 0x08;

  /** The call sign's digit, from 1, in each nibble of a PICH block; 0 where there is none. */
  private static final String PICH_NIBBLES = "3216549807";

  private static final int SACCH_BITS = 26;

  private final Protocol protocol;
  private final boolean sending;
  private final List<Block> held = new ArrayList<>();
  private boolean ended;

  /** A stretch of a frame after its SACCH, and the bytes in each of its blocks. */
  private enum Part {
    FACCH1(Half.BITS, 5, 5),
    UNCODED(Half.BITS, 9, 9),
    UDCH(Framing.FRAME_BITS - Framing.BODY_START, 9, 9, 5),
    PICH(Half.BITS, 5),
    /** What the chip fills in, or passes over. */
    UNSEEN(Half.BITS);

    private final int airBits;
    private final ImmutableList<Integer> blockBytes;

    Part(int airBits, Integer... blockBytes) {
      this.airBits = airBits;
      this.blockBytes = ImmutableList.copyOf(blockBytes);
    }
  }

  NxdnBlocks(Protocol protocol, boolean sending) {
    this.protocol = protocol;
    this.sending = sending;
  }

  @Override
  public List<Block> split(AirFrame frame) {
    List<Block> blocks = blocksOf(frame);
    if (blocks.isEmpty()) {
      return blocks;
    }
    ended = isRelease(blocks, parts(blocks.get(0)));
    if (ended && sending && protocol != Protocol.DCR && protocol != Protocol.T102) {
      blocks.add(new Block(SPECIAL, blocks.remove(blocks.size() - 1).data()));
    }
    return blocks;
  }

  @Override
  public List<AirFrame> join(Block block, Grid grid) {
    if (block.id() >= LICH) {
      held.clear();
    } else if (held.isEmpty()) {
      return List.of();
    }
    held.add(block);
    List<Part> parts = parts(held.get(0));
    if (parts.isEmpty()) {
      held.clear();
    }
    if (held.size() <= parts.stream().mapToInt(part -> part.blockBytes.size()).sum()) {
      return List.of();
    }
    Bits.Builder body = Bits.builder(Framing.FRAME_BITS).append(encodeOpening(held.get(0), parts));
    int from = 1;
    for (Part part : parts) {
      body.append(encode(part, held.subList(from, from + part.blockBytes.size())));
      from += part.blockBytes.size();
    }
    ended = isRelease(held, parts);
    held.clear();
    grid.nextFrame();
    // Verbatim, because speech comes with its errors and single blocks may be damaged.
    return List.of(new AirFrame.Verbatim(Framing.assemble(body.build())));
  }

  @Override
  public boolean hasEnded() {
    return ended;
  }

  @Override
  public void dropFrame() {
    held.clear();
  }

  private List<Block> blocksOf(AirFrame frame) {
    if (frame instanceof NxdnFrame.Traffic traffic) {
      Block opening = opening(traffic.lich().value(), traffic.sacch().toBits(), false);
      return withHalves(opening, traffic.first(), traffic.second());
    } else if (frame instanceof DcrFrame dcr) {
      return withHalves(
          opening(dcr.rich().value(), dcr.sacch().toBits(), false), dcr.first(), dcr.second());
    } else if (frame instanceof NxdnFrame.Data data) {
      List<Block> blocks =
          new ArrayList<>(List.of(new Block(LICH, Bits.of(data.lich().value(), 8))));
      blocks.addAll(cut(Part.UDCH, Bits.concat(Bits.of(data.ran(), 8), data.message()), false));
      return blocks;
    }
    return frame.symbols() == Framing.FRAME_BITS / 2
        ? decode(Framing.descramble(SoftBits.of(frame.encode())))
        : List.of();
  }

  private List<Block> withHalves(Block opening, Half... halves) {
    List<Part> parts = parts(opening);
    List<Block> blocks = new ArrayList<>(parts.isEmpty() ? List.of() : List.of(opening));
    for (int i = 0; i < parts.size(); i++) {
      Bits data = halves[i] instanceof Half.Facch1 coded ? coded.message() : halves[i].encode();
      blocks.addAll(cut(parts.get(i), data, false));
    }
    return blocks;
  }

  private List<Block> decode(SoftBits plain) {
    int lich =
        Framing.fromOuterSymbols(plain.slice(Framing.SYNC.length(), Framing.BODY_START).hard())
            >> 1;
    Decoded sacch = NxdnCodes.SACCH.decode(plain.slice(Framing.BODY_START, Framing.HALVES_START));
    Block opening =
        protocol != Protocol.DCR && isData(lich)
            ? new Block(LICH, Bits.of(lich, 8))
            : opening(lich, sacch.data(), !sacch.ok());
    List<Part> parts = parts(opening);
    List<Block> blocks = new ArrayList<>(parts.isEmpty() ? List.of() : List.of(opening));
    int from = parts.contains(Part.UDCH) ? Framing.BODY_START : Framing.HALVES_START;
    for (Part part : parts) {
      blocks.addAll(decode(part, plain.slice(from, from + part.airBits)));
      from += part.airBits;
    }
    return blocks;
  }

  private static Block opening(int lich, Bits sacch, boolean damaged) {
    return new Block(
        LICH_AND_SACCH,
        Bits.concat(
            Bits.of(lich, 8), sacch.slice(0, 24), Bits.zeros(6), sacch.slice(24, SACCH_BITS)),
        damaged);
  }

  /** A damaged channel becomes zeros, whose CRC fails. */
  private Bits encodeOpening(Block opening, List<Part> parts) {
    Bits lich =
        protocol == Protocol.DCR
            ? rich(opening).orElseThrow().encode()
            : new Lich(lichOf(opening)).encode();
    if (parts.contains(Part.UDCH)) {
      return lich;
    }
    Bits sacch = NxdnCodes.SACCH.encode(sacchOf(opening));
    return Bits.concat(lich, opening.damaged() ? Bits.zeros(sacch.length()) : sacch);
  }

  /** None if the chip has no such frame. */
  private List<Part> parts(Block opening) {
    if (protocol == Protocol.DCR) {
      return rich(opening).map(rich -> dcrParts(rich, opening)).orElse(List.of());
    }
    Lich lich = new Lich(lichOf(opening));
    if (lich.rfChannel() != Lich.RfChannel.RDCH) {
      return List.of();
    }
    return isData(lich.value())
        ? List.of(Part.UDCH)
        : Stream.of(0, 1).map(half -> lich.hasVoiceIn(half) ? Part.UNCODED : Part.FACCH1).toList();
  }

  private List<Part> dcrParts(Rich rich, Block opening) {
    if (rich == Rich.SYNC) {
      return List.of(sending ? Part.UNSEEN : Part.PICH, Part.UNSEEN);
    }
    if (!sending && endsDcrCall(opening)) {
      return List.of(Part.UNSEEN, Part.UNSEEN);
    }
    return Stream.of(0, 1)
        .map(half -> rich.half(half) == Half.Kind.FACCH1 ? Part.FACCH1 : Part.UNCODED)
        .toList();
  }

  private boolean isRelease(List<Block> frame, List<Part> parts) {
    if (protocol == Protocol.DCR) {
      return endsDcrCall(frame.get(0));
    }
    // A UDCH's message follows its structure field and RAN.
    int typeAt = parts.get(0) == Part.UDCH ? 10 : 2;
    return parts.get(0) != Part.UNCODED
        && frame.get(1).data().padTo(72).getInt(typeAt, 6) == RELEASE;
  }

  private static List<Block> decode(Part part, SoftBits air) {
    if (part == Part.UNCODED || part == Part.UNSEEN) {
      return cut(part, air.hard(), false);
    }
    Decoded decoded = (part == Part.UDCH ? NxdnCodes.UDCH : NxdnCodes.FACCH1).decode(air);
    return cut(part, decoded.data(), !decoded.ok());
  }

  private static List<Block> cut(Part part, Bits content, boolean damaged) {
    Bits data = part == Part.PICH ? toNibbles(content) : content;
    List<Block> blocks = new ArrayList<>();
    int from = 0;
    for (int bytes : part.blockBytes) {
      blocks.add(
          new Block(
              part == Part.PICH ? SPECIAL : PAYLOAD, data.slice(from, from + 8 * bytes), damaged));
      from += 8 * bytes;
    }
    return blocks;
  }

  private Bits encode(Part part, List<Block> blocks) {
    Bits.Builder joined = Bits.builder(part.airBits);
    for (int i = 0; i < blocks.size(); i++) {
      joined.append(blocks.get(i).data().padTo(72).slice(0, 8 * part.blockBytes.get(i)));
    }
    Bits data = joined.build();
    if (part != Part.UNCODED && blocks.stream().anyMatch(Block::damaged)) {
      return Bits.zeros(part.airBits);
    }
    return switch (part) {
      case FACCH1 -> NxdnCodes.FACCH1.encode(data);
      case UDCH -> NxdnCodes.UDCH.encode(data);
      case PICH -> NxdnCodes.FACCH1.encode(fromNibbles(data));
      case UNCODED -> data;
      // A sending chip takes its call sign from a program block whose layout we lack: zeros here.
      case UNSEEN ->
          sending ? Half.Facch1.of(new Pich("000000000")).encode() : Half.UNUSED.encode();
    };
  }

  private static Bits toNibbles(Bits pich) {
    Bits.Builder nibbles = Bits.builder(40);
    PICH_NIBBLES
        .chars()
        .forEach(c -> nibbles.append(c == '0' ? 0 : pich.getInt(4 * (c - '1'), 4), 4));
    return nibbles.build();
  }

  private static Bits fromNibbles(Bits block) {
    Bits.Builder digits = Bits.builder(36);
    for (char digit = '1'; digit <= '9'; digit++) {
      digits.append(block.getInt(4 * PICH_NIBBLES.indexOf(digit), 4), 4);
    }
    return digits.build().padTo(80);
  }

  private static boolean endsDcrCall(Block opening) {
    return !opening.damaged()
        && DcrSacch.decode(sacchOf(opening)).informationType() == DcrSacch.END;
  }

  private static Optional<Rich> rich(Block opening) {
    return Stream.of(Rich.values()).filter(rich -> rich.value() == lichOf(opening)).findFirst();
  }

  private static int lichOf(Block opening) {
    return opening.data().padTo(72).getInt(1, 7);
  }

  private static Bits sacchOf(Block opening) {
    Bits data = opening.data().padTo(72);
    return Bits.concat(data.slice(8, 32), data.slice(38, 40));
  }

  private static boolean isData(int lich) {
    return (lich >> 3 & 3) == 1;
  }
}
