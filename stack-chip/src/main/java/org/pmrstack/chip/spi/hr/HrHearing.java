package org.pmrstack.chip.spi.hr;

import com.google.common.primitives.Bytes;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.pmrstack.chip.internal.Replay;
import org.pmrstack.l2.AirFrame;
import org.pmrstack.l2.dmr.Burst;
import org.pmrstack.l2.dmr.Cach;
import org.pmrstack.l2.dmr.Centre;
import org.pmrstack.l2.dmr.DataBurst;
import org.pmrstack.l2.dmr.DataType;
import org.pmrstack.l2.dmr.Framing;
import org.pmrstack.l2.dmr.Lcss;
import org.pmrstack.l2.dmr.OutboundBurst;
import org.pmrstack.l2.dmr.Payload;
import org.pmrstack.l2.dmr.Superframe;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.Bits;

/**
 * Makes bursts of what the chip reports at SYS_INTER, and of the speech that follows (section 7).
 */
final class HrHearing {
  private static final double FRAME_SECONDS = 0.06;
  private static final double LAG_SECONDS = 0.05;

  /** Speech is read at the first tick after this, which is the second since the last burst. */
  private static final double SPEECH_AFTER_SECONDS = 0.045;

  /** Two superframes without a new burst end the decoding. */
  private static final int MAX_STALE = 12;

  private static final int LONGEST_BYTES = 24;

  private final HrSlots slots;
  private final Framing framing;
  private final Replay replay;
  private double lastBurstSeconds;
  private byte[] lastSpeech = new byte[0];
  private int stale;

  /** Those of the call under way, or none. */
  private List<Centre> centres = List.of();

  /** The place in its superframe of the last voice burst, or -1 before the first. */
  private int position;

  HrHearing(HrSlots slots, Consumer<Event> events) {
    this.slots = slots;
    framing = slots.viaRepeater() ? Framing.REPEATER : Framing.HANDHELD;
    replay = new Replay(Protocol.DMR, FRAME_SECONDS, LAG_SECONDS, events);
  }

  /** What an interrupt announces, from registers 82 and 51 and the RAM. Empty if it is damaged. */
  static Optional<Payload> report(int interrupts, int heardType, byte[] ram) {
    if ((interrupts & Hr.DATA) != 0 && (heardType & Hr.CRC_BAD) == 0) {
      return Optional.of(Hr.payloadIn(ram, Hr.typeIn(heardType)));
    }
    return (interrupts & (Hr.DATA | Hr.LATE_ENTRY)) == Hr.LATE_ENTRY
        ? Optional.of(Hr.payloadIn(ram, DataType.VOICE_LC_HEADER))
        : Optional.empty();
  }

  void advanceTo(double seconds) {
    replay.advanceTo(seconds);
  }

  boolean isInCall() {
    return !centres.isEmpty();
  }

  void forget() {
    centres = List.of();
  }

  void poll(HrDriver.Wires chip, boolean interrupt, boolean tick, double seconds)
      throws IOException {
    if (interrupt) {
      serveInterrupt(chip, seconds);
    }
    if (tick && !centres.isEmpty() && seconds - lastBurstSeconds >= SPEECH_AFTER_SECONDS) {
      lastBurstSeconds = seconds;
      readSpeech(chip);
    }
  }

  private void serveInterrupt(HrDriver.Wires chip, double seconds) throws IOException {
    HrBus bus = chip.control();
    int interrupts = bus.read(Hr.REGISTERS, Hr.INTERRUPTS, 1)[0] & 0xff;
    byte[] heard = bus.read(Hr.REGISTERS, Hr.HEARD_TYPE, 2);
    Payload payload = report(interrupts, heard[0], bus.read(Hr.RAM, 0, LONGEST_BYTES)).orElse(null);
    bus.set(Hr.CLEAR_INTERRUPTS, interrupts);
    if ((bus.read(Hr.REGISTERS, Hr.INTERRUPTS, 1)[0] & interrupts) != 0) {
      throw new IOException("the chip's interrupt cannot be cleared");
    }
    if (payload == null || !slots.hear(heard[1]) || replay.isFlooded()) {
      return;
    }
    boolean lateEntry = (interrupts & Hr.DATA) == 0;
    int code = heard[1] >> 4 & 15;
    List<Centre> before = centres;
    if (payload.type() == DataType.VOICE_LC_HEADER) {
      centres = Superframe.centres(framing.voiceSync(), code, payload.info());
      if (lateEntry && centres.equals(before)) {
        return;
      }
      bus.set(Hr.CODER, Hr.START_DECODER);
    } else if (payload.type() != DataType.PI_HEADER) {
      endSpeech(bus);
    }
    lastBurstSeconds = seconds;
    position = -1;
    stale = 0;
    lastSpeech = fetchSpeech(chip);
    if (!lateEntry) {
      replay.nextFrame();
      play(new DataBurst(framing.dataSync(), code, payload));
    }
  }

  /** Voice bursts raise nothing, so only a change in the type or the speech shows that one came. */
  private void readSpeech(HrDriver.Wires chip) throws IOException {
    byte[] speech = fetchSpeech(chip);
    if (Arrays.equals(speech, lastSpeech)) {
      if (++stale == MAX_STALE) {
        endSpeech(chip.control());
      }
      return;
    }
    lastSpeech = speech;
    stale = 0;
    int missed = replay.nextFrame();
    position = missed < 0 || position < 0 ? 0 : (position + 1 + missed) % Superframe.BURSTS;
    Bits burst = Hr.voiceBurst(speech, centres.get(position));
    play(slots.viaRepeater() ? Burst.decode(burst).value() : new AirFrame.Verbatim(burst));
  }

  /** The chip does not report the CACH, so a repeater's only names the slot. */
  private void play(AirFrame frame) {
    Cach cach = new Cach(false, slots.ownSlot(), Lcss.SINGLE, Bits.zeros(Cach.FRAGMENT_BITS));
    replay.send(
        slots.viaRepeater() && frame instanceof Burst burst
            ? new OutboundBurst(cach, burst)
            : frame);
  }

  /** The speech, and then the type. */
  private static byte[] fetchSpeech(HrDriver.Wires chip) throws IOException {
    return Bytes.concat(
        chip.voice().read(Hr.VOICE, 0, Hr.VOICE_BYTES),
        chip.control().read(Hr.REGISTERS, Hr.HEARD_TYPE, 1));
  }

  private void endSpeech(HrBus bus) throws IOException {
    if (!centres.isEmpty()) {
      forget();
      bus.set(Hr.CODER, Hr.STOP_DECODER);
    }
  }
}
