package org.pmrstack.chip.spi.cml;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l2.AirFrame;
import org.pmrstack.l2.Coded;
import org.pmrstack.l2.dpmr.Communication;
import org.pmrstack.l2.dpmr.ControlChannel;
import org.pmrstack.l2.dpmr.End;
import org.pmrstack.l2.dpmr.EndFrame;
import org.pmrstack.l2.dpmr.Estimate;
import org.pmrstack.l2.dpmr.FrameSync;
import org.pmrstack.l2.dpmr.Header;
import org.pmrstack.l2.dpmr.HeaderFrame;
import org.pmrstack.l2.dpmr.PayloadFrame;
import org.pmrstack.l2.dpmr.Traffic;
import org.pmrstack.l2.voice.VoiceCoding;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/**
 * The CMX8341's voice calls (section 8.5.11). A header block has room for one address: the called
 * one when sending, and the caller's when receiving.
 */
final class DpmrBlocks implements BlockFormat {
  static final int HEADER = 0;
  static final int PAYLOAD = 1;
  static final int END = 3;

  private static final int LATE_ENTRY = 0x8000;
  private static final int OWN_ID_1 = 0x1000;

  private final boolean sending;
  private final int otherAddress;
  private final List<Bits> speech = new ArrayList<>();
  private @Nullable HeaderFrame call;
  private int index;
  private int callerHigh = -1;
  private boolean ended;

  /**
   * Makes the format of one direction.
   *
   * @param otherAddress stands in joined headers for the address that the block lacks
   */
  DpmrBlocks(boolean sending, int otherAddress) {
    this.sending = sending;
    this.otherAddress = otherAddress;
  }

  @Override
  public List<Block> split(AirFrame frame) {
    ended = frame instanceof EndFrame;
    if (frame instanceof AirFrame.Verbatim heard) {
      return decode(SoftBits.of(heard.bits()));
    } else if (frame instanceof EndFrame end) {
      boolean open = call != null;
      call = null;
      return open ? List.of(endBlock(end.end())) : List.of();
    } else if (frame instanceof HeaderFrame header) {
      call = startsSpeech(header.header()) ? header : null;
      return call == null ? List.of() : List.of(headerBlock(call, 0));
    }
    if (call == null || !(frame instanceof PayloadFrame payload)) {
      return List.of();
    }
    int size = VoiceCoding.CODED_BITS;
    return IntStream.range(0, Traffic.VOICE_FRAMES)
        .mapToObj(i -> new Block(PAYLOAD, payload.traffic().slice(i * size, (i + 1) * size)))
        .toList();
  }

  private List<Block> decode(SoftBits heard) {
    if (heard.length() == EndFrame.BITS) {
      return split(EndFrame.decode(heard).value());
    } else if (isHeader(heard.hard())) {
      Estimate<HeaderFrame> header = HeaderFrame.decode(heard);
      call = null;
      return header.ok() ? split(header.value()) : List.of();
    } else if (heard.length() != PayloadFrame.BITS) {
      return List.of();
    }
    Estimate<PayloadFrame> payload = PayloadFrame.decode(heard);
    return call == null ? enterLate(payload) : split(payload.value());
  }

  @Override
  public Optional<AirFrame> join(Block block, Grid grid) {
    int[] words = new Block(block.id(), block.data().padTo(8 * Block.MAX_BYTES)).words(0);
    ended = block.id() == END;
    if (block.id() == HEADER) {
      return open(words, grid);
    }
    if (call == null) {
      return Optional.empty();
    }
    if (ended) {
      call = null;
      grid.nextFrame();
      End end = new End(words[0] >> 8 & 3, words[0] >> 10 & 3, words[0] >> 12, words[1] & 31);
      return Optional.of(new EndFrame(end, EndFrame.Scrambling.RESTART));
    }
    speech.add(block.data().padTo(VoiceCoding.CODED_BITS));
    if (speech.size() < Traffic.VOICE_FRAMES) {
      return Optional.empty();
    }
    int lost = grid.nextFrame();
    index += index == 0 ? 0 : Math.max(0, lost);
    AirFrame frame = PayloadFrame.of(call, index++, 0, Bits.concat(speech));
    speech.clear();
    return Optional.of(frame);
  }

  @Override
  public boolean hasEnded() {
    return ended;
  }

  @Override
  public void dropFrame() {
    speech.clear();
  }

  private Optional<AirFrame> open(int[] words, Grid grid) {
    boolean late = (words[0] & LATE_ENTRY) != 0;
    int address = (words[4] & 0xfff) << 12 | (words[3] & 0xfff);
    int information = late ? 0 : words[1] >> 3;
    Header header =
        Header.of(
                Coded.of(Header.Type.class, late ? 0 : words[0] >> 8 & 15),
                sending ? otherAddress : address,
                sending ? address : otherAddress,
                new Communication(
                    Coded.of(Communication.Mode.class, words[1] & 7),
                    Coded.of(Communication.Version.class, words[2] >> 14),
                    Coded.of(Communication.Format.class, words[2] >> 12 & 3),
                    false))
            .withCallInformation(information >> 8 & 7, information & 0xff);
    call = startsSpeech(header) ? new HeaderFrame(words[2] & 63, header) : null;
    index = 0;
    speech.clear();
    if (call == null || late) {
      return Optional.empty();
    }
    grid.nextFrame();
    return Optional.of(call);
  }

  /** The last two frames of a superframe name the caller, and the last has the colour code. */
  private List<Block> enterLate(Estimate<PayloadFrame> frame) {
    ControlChannel control = frame.value().control();
    int high = callerHigh;
    callerHigh = frame.ok() && control.frameNumber() == 2 ? control.idHalf() : -1;
    Communication how = control.communication();
    if (!frame.ok() || control.frameNumber() != 3 || high < 0 || !how.mode().hasVoice()) {
      return List.of();
    }
    call =
        new HeaderFrame(
            frame.value().colourCode().orElseThrow(),
            Header.of(Header.Type.COMMUNICATION_START, high << 12 | control.idHalf(), 0, how));
    return List.of(headerBlock(call, LATE_ENTRY));
  }

  private Block headerBlock(HeaderFrame frame, int flags) {
    Header header = frame.header();
    Communication how = header.communication();
    int address = sending ? header.target() : header.source();
    int[] words = {
      flags | (sending ? OWN_ID_1 : 0) | header.headerType().code() << 8 | Block.MAX_BYTES,
      header.ciType() << 11 | header.ciInfo() << 3 | how.mode().code(),
      how.version().code() << 14 | how.format().code() << 12 | frame.colourCode(),
      address & 0xfff,
      address >> 12
    };
    return Block.of(words, false);
  }

  private static Block endBlock(End end) {
    int first = end.txWait() << 4 | end.arq() << 2 | end.endType();
    return new Block(END, Bits.of(first << 16 | end.status(), 24));
  }

  /** A receiver's header starts at its sync word, and a sender's at its preamble. */
  private static boolean isHeader(Bits frame) {
    Bits sync = FrameSync.FS1.encode();
    int from = frame.length() - (HeaderFrame.BITS - FrameSync.PREAMBLE.encode().length());
    return from >= 0 && frame.slice(from, from + sync.length()).distance(sync) <= sync.length() / 6;
  }

  private static boolean startsSpeech(Header header) {
    return header.headerType() == Header.Type.COMMUNICATION_START
        && header.communication().mode().hasVoice();
  }
}
