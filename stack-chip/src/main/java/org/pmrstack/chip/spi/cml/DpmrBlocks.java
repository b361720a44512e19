package org.pmrstack.chip.spi.cml;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l2.AirFrame;
import org.pmrstack.l2.Coded;
import org.pmrstack.l2.dpmr.Communication;
import org.pmrstack.l2.dpmr.ControlChannel;
import org.pmrstack.l2.dpmr.DataControl;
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
 * The CMX8341's transmissions (section 8.5.11). A header block has room for one address: the called
 * one when sending, and the caller's when receiving. For the other it names one of two own IDs.
 */
final class DpmrBlocks implements BlockFormat {
  static final int HEADER = 0;
  static final int PAYLOAD = 1;
  static final int END = 3;

  /** Stands for data that the chip has lost, of which it tells by an event. */
  static final Block DAMAGED = new Block(PAYLOAD, Bits.EMPTY, true);

  private static final int LATE_ENTRY = 0x8000;
  private static final int COMMON_ALL_CALL = 0xFFFFFF;

  private final boolean sending;
  private final List<Integer> addresses;
  private final boolean addressed;
  private final List<Bits> speech = new ArrayList<>();

  /** The halves of the two addresses, from as many frames of a superframe as came in a row. */
  private final int[] halves = {-1, -1, -1, -1};

  private @Nullable HeaderFrame call;
  private @Nullable DpmrData data;
  private int index;
  private boolean dataIsWhole;
  private boolean disconnected;
  private boolean spoke;
  private boolean ended;

  /**
   * Makes the format of one direction.
   *
   * @param addresses what the own ID field stands for: the all-call, and the two own IDs
   * @param addressed whether only calls to those are heard. If not, a host takes speech alone, as
   *     it cannot tell whom a message or a request is for
   */
  DpmrBlocks(boolean sending, List<Integer> addresses, boolean addressed) {
    this.sending = sending;
    this.addresses = addresses;
    this.addressed = addressed;
  }

  /** The format of the data that this block opens, which the chip takes from another register. */
  static OptionalInt dataFormatIn(Block block) {
    if (block.id() != HEADER) {
      return OptionalInt.empty();
    }
    Header header = headerIn(block.words(0), 0, 0);
    return DpmrData.isOpenedBy(header)
        ? OptionalInt.of(DpmrData.formatOf(header))
        : OptionalInt.empty();
  }

  @Override
  public List<Block> split(AirFrame frame) {
    ended = frame instanceof EndFrame;
    HeaderFrame open = call;
    if (frame instanceof AirFrame.Verbatim heard) {
      return decode(SoftBits.of(heard.bits()));
    } else if (frame instanceof HeaderFrame header) {
      return splitHeader(header);
    } else if (open == null) {
      return List.of();
    } else if (frame instanceof EndFrame end) {
      call = null;
      boolean cutShort = DpmrData.isOpenedBy(open.header()) && !dataIsWhole;
      return cutShort && !sending
          ? List.of(DAMAGED, endBlock(end.end()))
          : List.of(endBlock(end.end()));
    } else if (frame instanceof PayloadFrame payload) {
      return spoke ? splitSpeech(payload) : splitData(open, payload);
    }
    return List.of();
  }

  /** The chip sends a disconnection's second header and END by itself. */
  private List<Block> splitHeader(HeaderFrame frame) {
    Header header = frame.header();
    boolean disconnects = sending && header.headerType() == Header.Type.DISCONNECT_REQUEST;
    boolean again = disconnects && disconnected;
    disconnected = disconnects && !again;
    if (again || !isCarried(header) || !sending && !isAccepted(header)) {
      call = null;
      return List.of();
    }
    begin(frame);
    return List.of(headerBlock(frame, 0));
  }

  private static List<Block> splitSpeech(PayloadFrame frame) {
    int size = VoiceCoding.CODED_BITS;
    return IntStream.range(0, Traffic.VOICE_FRAMES)
        .mapToObj(i -> new Block(PAYLOAD, frame.traffic().slice(i * size, (i + 1) * size)))
        .toList();
  }

  /** The chip knows the last frame by the END, so that follows the last octets at once. */
  private List<Block> splitData(HeaderFrame open, PayloadFrame frame) {
    if (dataIsWhole || !DpmrData.isOpenedBy(open.header())) {
      return List.of();
    } else if (frame.control().frameNumber() != index++ % PayloadFrame.PER_SUPERFRAME) {
      return List.of(DAMAGED);
    }
    List<Block> blocks = new ArrayList<>(DpmrData.blocksOf(open, frame));
    dataIsWhole = DataControl.fromField(frame.control().slowData()).last();
    if (dataIsWhole && sending) {
      blocks.addAll(split(new EndFrame(End.NORMAL, EndFrame.Scrambling.RESTART)));
    }
    return blocks;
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
    if (call == null) {
      return enterLate(payload);
    }
    return payload.ok() || spoke || dataIsWhole ? split(payload.value()) : List.of(DAMAGED);
  }

  @Override
  public List<AirFrame> join(Block block, Grid grid) {
    int[] words = new Block(block.id(), block.data().padTo(8 * Block.MAX_BYTES)).words(0);
    ended = block.id() == END;
    if (block.damaged() && data != null) {
      dropFrame();
    }
    List<AirFrame> frames;
    if (block.id() == HEADER) {
      frames = open(words);
    } else if (call == null) {
      return List.of();
    } else if (ended) {
      frames = close(call, words);
    } else if (data != null) {
      frames = data.add(block.data(), sending);
    } else {
      return spoke ? joinSpeech(call, block, grid) : List.of();
    }
    if (!frames.isEmpty()) {
      grid.nextFrame();
    }
    return frames;
  }

  @Override
  public boolean hasEnded() {
    return ended;
  }

  @Override
  public boolean endsByIdling() {
    return spoke;
  }

  @Override
  public boolean isGathering() {
    return data != null;
  }

  /** Data has no numbers that would show the hole, so its call goes with the frame. */
  @Override
  public void dropFrame() {
    speech.clear();
    call = data == null ? call : null;
    data = null;
  }

  private void begin(HeaderFrame frame) {
    ended = frame.header().headerType() == Header.Type.ACKNOWLEDGEMENT;
    call = ended ? null : frame;
    spoke = startsSpeech(frame.header());
    dataIsWhole = false;
    index = 0;
  }

  private List<AirFrame> open(int[] words) {
    int address = (words[4] & 0xfff) << 12 | (words[3] & 0xfff);
    int which = words[0] >> 12 & 3;
    int own = which < addresses.size() ? addresses.get(which) : 0;
    Header header = headerIn(words, sending ? own : address, sending ? address : own);
    HeaderFrame frame = new HeaderFrame(words[2] & 63, header);
    speech.clear();
    data = null;
    call = null;
    if (!isCarried(header) || !sending && !addressed && !startsSpeech(header)) {
      return List.of();
    }
    begin(frame);
    data = DpmrData.isOpenedBy(header) ? new DpmrData(frame) : null;
    return (words[0] & LATE_ENTRY) != 0 ? List.of() : List.of(frame);
  }

  private List<AirFrame> close(HeaderFrame opening, int[] words) {
    End end = new End(words[0] >> 8 & 3, words[0] >> 10 & 3, words[0] >> 12, words[1] & 31);
    EndFrame last = new EndFrame(end, EndFrame.Scrambling.RESTART);
    List<AirFrame> frames = new ArrayList<>(data == null ? List.of() : data.finish());
    frames.add(last);
    if (sending && opening.header().headerType() == Header.Type.DISCONNECT_REQUEST) {
      frames.addAll(List.of(opening, last));
    }
    call = null;
    data = null;
    return frames;
  }

  private List<AirFrame> joinSpeech(HeaderFrame opening, Block block, Grid grid) {
    speech.add(block.data().padTo(VoiceCoding.CODED_BITS));
    if (speech.size() < Traffic.VOICE_FRAMES) {
      return List.of();
    }
    int lost = grid.nextFrame();
    index += index == 0 ? 0 : Math.max(0, lost);
    AirFrame frame = PayloadFrame.of(opening, index++, 0, Bits.concat(speech));
    speech.clear();
    return List.of(frame);
  }

  /** A superframe's first two frames name the called, and its last two the caller and the code. */
  private List<Block> enterLate(Estimate<PayloadFrame> frame) {
    ControlChannel control = frame.value().control();
    int number = control.frameNumber();
    Arrays.fill(halves, frame.ok() ? number : 0, halves.length, -1);
    halves[number] = frame.ok() ? control.idHalf() : -1;
    Communication how = control.communication();
    if (halves[2] < 0 || halves[3] < 0 || !how.mode().hasVoice()) {
      return List.of();
    }
    int called = halves[0] < 0 || halves[1] < 0 ? 0 : halves[0] << 12 | halves[1];
    Header header =
        Header.of(Header.Type.COMMUNICATION_START, halves[2] << 12 | halves[3], called, how);
    Arrays.fill(halves, -1);
    if (!isAccepted(header)) {
      return List.of();
    }
    HeaderFrame joined = new HeaderFrame(frame.value().colourCode().orElseThrow(), header);
    begin(joined);
    return List.of(headerBlock(joined, LATE_ENTRY));
  }

  /** Section 8.5.12. */
  private boolean isAccepted(Header header) {
    return !addressed
        || header.communication().format() == Communication.Format.CALL_ALL
        || header.target() == COMMON_ALL_CALL
        || addresses.lastIndexOf(header.target()) > 0;
  }

  private static Header headerIn(int[] words, int source, int target) {
    boolean late = (words[0] & LATE_ENTRY) != 0;
    int information = late ? 0 : words[1] >> 3;
    return Header.of(
            Coded.of(Header.Type.class, late ? 0 : words[0] >> 8 & 15),
            source,
            target,
            new Communication(
                Coded.of(Communication.Mode.class, words[1] & 7),
                Coded.of(Communication.Version.class, words[2] >> 14),
                Coded.of(Communication.Format.class, words[2] >> 12 & 3),
                false))
        .withCallInformation(information >> 8 & 7, information & 0xff);
  }

  private Block headerBlock(HeaderFrame frame, int flags) {
    Header header = frame.header();
    Communication how = header.communication();
    int address = sending ? header.target() : header.source();
    int own =
        sending
            ? Math.max(1, addresses.indexOf(header.source()))
            : Math.max(0, addresses.lastIndexOf(header.target()));
    int[] words = {
      flags | own << 12 | header.headerType().code() << 8 | Block.MAX_BYTES,
      header.ciType() << 11 | header.ciInfo() << 3 | how.mode().code(),
      how.version().code() << 14 | how.format().code() << 12 | frame.colourCode(),
      address & 0xfff,
      address >> 12
    };
    return Block.of(words, false);
  }

  /** The data sheet does not say how packets or appended frames are cut into blocks. */
  private static boolean isCarried(Header header) {
    return header.headerType() == Header.Type.COMMUNICATION_START
        ? startsSpeech(header) || DpmrData.isOpenedBy(header)
        : !header.headerType().isTrunking()
            && header.communication().mode() != Communication.Mode.APPENDED_DATA;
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
