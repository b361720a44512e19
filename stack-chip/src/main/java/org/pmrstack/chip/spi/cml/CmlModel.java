package org.pmrstack.chip.spi.cml;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pmrstack.chip.internal.PatternSender;
import org.pmrstack.chip.spi.port.ChipModel;
import org.pmrstack.l2.AirFrame;
import org.pmrstack.l2.dpmr.FrameSync;
import org.pmrstack.l2.nxdn.Framing;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.radio.port.Link;
import org.pmrstack.l3.radio.soft.SoftModem;
import org.pmrstack.phy.Bits;

/**
 * A CML chip in formatted mode, with its vocoder off. Writes whose meaning is only in the user
 * manuals are taken and have no effect. When a block is late it stops sending.
 */
public final class CmlModel implements ChipModel {
  private static final Bits PREAMBLE_SYMBOLS = Bits.fromHex("5F");

  /** A frame has five blocks at most, so at this pace a backlog shrinks. */
  private static final int BLOCKS_PER_FRAME = 6;

  private static final int MAX_WAITING = 64;

  private final int ident;
  private final Protocol protocol;
  private final FunctionImage image;
  private final List<Integer> ownIds;
  private final Link air;
  private final AnalogModel analog;
  private final PatternSender patterns;
  private final int[] written = new int[256];
  private final int[] shown = new int[256];
  private final Deque<Block> heard = new ArrayDeque<>();
  private final Deque<AirFrame> ready = new ArrayDeque<>();
  private BlockFormat format;

  /** Absent once the chip is active. */
  private @Nullable BootModel boot;

  private int status;
  private int mode;
  private int counter;
  private boolean hearsDigital;
  private boolean onAir;

  /** When the frame on air ends, or the next received block is shown. */
  private double dueSeconds;

  /** Makes a chip with this identification code, which expects this image. */
  public CmlModel(
      int ident, Protocol protocol, FunctionImage image, List<Integer> ownIds, SoftModem air) {
    this.ownIds = ownIds;
    analog = new AnalogModel(air);
    patterns = new PatternSender(air, protocol.waveform().orElseThrow());
    this.ident = ident;
    this.protocol = protocol;
    this.image = image;
    this.air = air;
    format = format(false);
    reset();
  }

  @Override
  public List<Integer> spiModes() {
    return List.of(CBus.SPI_MODE);
  }

  @Override
  public void reset() {
    Arrays.fill(written, 0);
    Arrays.fill(shown, 0);
    boot = new BootModel(ident, image, written, shown);
    status = 0;
    enter(CBus.IDLE);
  }

  @Override
  public byte[] transfer(int chipSelect, byte[] bytes) {
    int register = bytes[0] & 0xff;
    boolean locked = boot != null && boot.hasRefused();
    if (register == CBus.RESET && !locked) {
      reset();
    }
    ByteBuffer answer = ByteBuffer.allocate(bytes.length);
    for (int i = 1; i + 1 < bytes.length; i += 2) {
      if (register == CBus.STATUS) {
        answer.putChar(i, (char) (status | (locked ? 0 : CBus.READY_TO_PROGRAM)));
        status = 0;
      } else {
        answer.putChar(i, (char) shown[register]);
        write(register, ByteBuffer.wrap(bytes).getChar(i));
      }
    }
    return answer.array();
  }

  @Override
  public void advanceTo(double seconds) {
    shown[CBus.AUX_IN] = analog.status();
    hearsDigital &= !analog.hasDetected();
    if (mode == CBus.TX_FORMATTED) {
      send(seconds);
    } else if (mode == CBus.TX_PREAMBLE) {
      patterns.send(seconds, index -> PatternSender.bitOf(PREAMBLE_SYMBOLS, index));
    } else if (mode == CBus.TX_PRBS) {
      patterns.send(seconds, this::prbsBit);
    } else if (!heard.isEmpty() && seconds >= dueSeconds) {
      Block block = heard.remove();
      int[] words = block.words(counter++);
      for (int i = 0; i < words.length; i++) {
        shown[CBus.RX_DATA.get(i)] = words[i];
      }
      status |= CBus.DATA_READY | (block.damaged() ? CBus.EVENT : 0);
      dueSeconds = seconds + BlockFormat.frameSeconds(protocol) / BLOCKS_PER_FRAME;
    }
  }

  @Override
  public void hear(Event event) {
    if (event.channel().protocol() == Protocol.ANALOG) {
      analog.hear(event);
    } else if (hearsDigital && event instanceof Frame frame && heard.size() < MAX_WAITING) {
      analog.disable();
      heard.addAll(format.split(new AirFrame.Verbatim(frame.received())));
    } else if (hearsDigital && event instanceof Call call && call.ending() == Call.Ending.LOST) {
      format = format(false);
    }
  }

  private void write(int register, int word) {
    written[register] = word;
    shown[CBus.POWER_READ_BACK] = written[CBus.POWER];
    if (boot != null) {
      boot = boot.take(register, word) ? null : boot;
    } else if (register == CBus.MODE && word != mode) {
      // After an END has been loaded, idling the transmitter lets it go out (CMX8341 8.5.11).
      if (word != CBus.TX_IDLE || !onAir || !format.hasEnded()) {
        enter(word);
      }
    }
  }

  private void enter(int chosen) {
    mode = chosen;
    format = format(mode == CBus.TX_FORMATTED);
    heard.clear();
    counter = 0;
    ready.clear();
    hearsDigital = (mode & 0xff) == CBus.RX_FORMATTED;
    patterns.stop();
    analog.enter(ident == CBus.CMX8341 ? CBus.IDLE : mode, written[CBus.AUX_OUT] & 0xff);
    onAir = false;
    dueSeconds = 0;
  }

  /** The preamble and the sync word go first. */
  private int prbsBit(long index) {
    Bits opening =
        protocol == Protocol.DPMR
            ? Bits.concat(FrameSync.PREAMBLE.encode(), FrameSync.FS1.encode())
            : Bits.concat(Framing.PREAMBLE, Framing.SYNC);
    return index < opening.length()
        ? opening.bit((int) index)
        : PatternSender.bitOf(PatternSender.PN9, index - opening.length());
  }

  private void send(double seconds) {
    if (ready.isEmpty() && !(onAir && format.hasEnded())) {
      takeBlock();
    }
    // The modulator must have a frame one tick before the last one ends.
    double start = seconds + air.leadSeconds();
    boolean draining = ready.isEmpty() && format.hasEnded();
    if (onAir && (draining ? seconds : start + 1.0 / SoftModem.TICKS_PER_SECOND) < dueSeconds) {
      return;
    }
    AirFrame nextFrame = ready.poll();
    if (nextFrame != null) {
      Bits bits =
          onAir || protocol == Protocol.DPMR
              ? nextFrame.encode()
              : Bits.concat(Framing.PREAMBLE, nextFrame.encode());
      start = onAir ? dueSeconds : start;
      air.transmit(new AirFrame.Verbatim(bits), start);
      dueSeconds = start + BlockFormat.frameSeconds(protocol) * bits.length() / Framing.FRAME_BITS;
      onAir = true;
    } else if (onAir) {
      status |= format.hasEnded() ? CBus.TX_DONE : CBus.EVENT;
      enter(CBus.TX_IDLE);
    }
  }

  private void takeBlock() {
    int[] words = CBus.TX_DATA.stream().mapToInt(register -> written[register]).toArray();
    int step = (Block.counterIn(words[0]) - counter) & 3;
    if (step == 0) {
      counter++;
      ready.addAll(format.join(Block.of(words, false), () -> 0));
      status |= CBus.DATA_READY;
    } else if (step != 3) {
      status |= CBus.EVENT;
    }
  }

  private BlockFormat format(boolean sending) {
    return protocol == Protocol.DPMR
        ? new DpmrBlocks(
            sending,
            List.of(0, ownIds.get(0), ownIds.get(1)),
            (written[CBus.MODEM_CONFIG_8341] & CBus.ACCEPT_ALL_8341) == 0)
        : new NxdnBlocks(protocol, sending);
  }
}
