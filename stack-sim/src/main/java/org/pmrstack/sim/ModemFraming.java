package org.pmrstack.sim;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.Effort;
import org.pmrstack.phy.Modulator;
import org.pmrstack.phy.SampleKind;
import org.pmrstack.phy.SoftBits;
import org.pmrstack.phy.Waveform;
import org.pmrstack.phy.demod.Demodulator;
import org.pmrstack.phy.demod.Reading;
import org.pmrstack.phy.demod.Span;
import org.pmrstack.phy.demod.SymbolLock;
import org.pmrstack.phy.demod.SymbolLock.Availability;
import org.pmrstack.phy.demod.SyncWord;

/** Sends blocks as frames that open with a sync word, and follows those with the demodulator. */
final class ModemFraming {
  /** DMR's base station voice sync. */
  private static final Bits SYNC = Bits.fromHex("755FD7DF75F7");

  /** A lock whose sync word has more wrong bits than this is not holding the signal. */
  private static final int MAX_SYNC_ERRORS = 8;

  /** Random symbols before the first frame and after the last. */
  private static final int PADDING_SYMBOLS = 64;

  private final Waveform waveform;
  private final int blockBits;
  private final int frameSymbols;

  /** A lock, and the frame whose sync word gave it. */
  private record Hold(SymbolLock lock, int frame) {}

  ModemFraming(Waveform waveform, int blockBits) {
    this.waveform = waveform;
    this.blockBits = blockBits;
    frameSymbols = (SYNC.length() + blockBits + 1) / 2;
    checkArgument(frameSymbols <= Span.MAX_SYMBOLS, "the modem takes blocks of up to 2000 bits");
  }

  int symbols(int blocks) {
    return 2 * PADDING_SYMBOLS + blocks * frameSymbols;
  }

  Bits frame(List<Bits> blocks, RandomGenerator random) {
    Bits.Builder sent = Bits.builder(0).append(Noise.bits(2 * PADDING_SYMBOLS, random));
    blocks.forEach(block -> sent.append(Bits.concat(SYNC, block).padTo(2 * frameSymbols)));
    return sent.append(Noise.bits(2 * PADDING_SYMBOLS, random)).build();
  }

  /** The sender's clock serves only to say which frame a sync word belongs to. */
  List<SoftBits> receive(
      float[] samples, SampleKind kind, Effort effort, int blocks, double clock) {
    Demodulator demodulator = new Demodulator(kind, AirSignal.RATE_HZ, effort);
    Map<Integer, Hold> finds = new HashMap<>();
    demodulator.listen(waveform, SyncWord.of(SYNC), lock -> note(lock, clock, finds));
    List<SoftBits> received = new ArrayList<>();
    Hold hold = null;
    long searched = 0;
    for (int at = 0; at < samples.length; ) {
      at += demodulator.offer(samples, at, samples.length - at);
      if (at == samples.length) {
        demodulator.finish();
      }
      while (demodulator.step()) {
        demodulator.search(searched, demodulator.searchable());
        searched = Math.max(searched, demodulator.searchable());
        double symbolsPast = symbolAt(demodulator.seconds(waveform), clock) - PADDING_SYMBOLS / 2.0;
        if (received.size() < blocks && symbolsPast > (received.size() + 1.0) * frameSymbols) {
          hold = readNext(hold, finds.get(received.size()), received);
        }
      }
    }
    return received;
  }

  private void note(SymbolLock lock, double clock, Map<Integer, Hold> finds) {
    double symbol = symbolAt(lock.timeOf(0).seconds(), clock);
    int frame = (int) Math.round(symbol / frameSymbols);
    if (Math.abs(symbol - frame * frameSymbols) < 1 && !lock.inverted()) {
      finds.putIfAbsent(frame, new Hold(lock, frame));
    }
  }

  /** Symbols since the start of the first frame. */
  private double symbolAt(double seconds, double clock) {
    return seconds * waveform.symbolRateHz() * clock - PADDING_SYMBOLS - Modulator.DELAY_SYMBOLS;
  }

  /** Reads with the lock in hand, and changes to the new one if that has lost the signal. */
  private @Nullable Hold readNext(
      @Nullable Hold held, @Nullable Hold found, List<SoftBits> received) {
    Hold hold = held;
    Reading reading = read(hold, received.size());
    if (found != null && !hasSync(reading)) {
      hold = found;
      reading = read(hold, received.size());
    }
    if (reading == null) {
      received.add(SoftBits.of(new float[blockBits]));
      return hold;
    }
    if (hasSync(reading)) {
      reading.adopt();
      reading.confirm();
    }
    received.add(reading.bits().slice(SYNC.length(), SYNC.length() + blockBits));
    return hold;
  }

  private @Nullable Reading read(@Nullable Hold hold, int frame) {
    if (hold == null) {
      return null;
    }
    Span span = new Span((long) (frame - hold.frame) * frameSymbols, frameSymbols);
    if (hold.lock.availability(span) != Availability.READY) {
      return null;
    }
    Reading cheap = hold.lock.read(span);
    return cheap.stronger().orElse(cheap);
  }

  private static boolean hasSync(@Nullable Reading reading) {
    return reading != null
        && reading.bits().slice(0, SYNC.length()).hard().distance(SYNC) <= MAX_SYNC_ERRORS;
  }
}
