package org.pmrstack.sim;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.Modulator;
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

  /** An echo or an audio filter moves a sync word by less than this. */
  private static final int MAX_DELAY_SYMBOLS = 4;

  private final Modem modem;
  private final Waveform waveform;
  private final int blockBits;
  private final int frameSymbols;

  /** A lock, and the frame whose sync word gave it. */
  private record Hold(SymbolLock lock, int frame) {}

  ModemFraming(Modem modem, int blockBits) {
    this.modem = modem;
    waveform = modem.waveform();
    this.blockBits = blockBits;
    frameSymbols = (SYNC.length() + blockBits + 1) / 2;
    checkArgument(frameSymbols <= Span.MAX_SYMBOLS, "the modem takes blocks of up to 2000 bits");
  }

  int frameSymbols() {
    return frameSymbols;
  }

  Bits frame(List<Bits> blocks, RandomGenerator random) {
    Bits.Builder sent = Bits.builder(0).append(Noise.bits(2 * PADDING_SYMBOLS, random));
    blocks.forEach(block -> sent.append(Bits.concat(SYNC, block).padTo(2 * frameSymbols)));
    return sent.append(Noise.bits(2 * PADDING_SYMBOLS, random)).build();
  }

  /** The sender's clock serves only to say which frame a sync word belongs to. */
  List<SoftBits> receive(float[] samples, int blocks) {
    Demodulator demodulator = new Demodulator(modem.input(), AirSignal.RATE_HZ, modem.effort());
    NavigableMap<Integer, Hold> finds = new TreeMap<>();
    demodulator.listen(waveform, SyncWord.of(SYNC), lock -> note(lock, finds));
    List<SoftBits> received = new ArrayList<>();
    Hold hold = null;
    long searched = 0;
    for (int at = 0; at < samples.length; ) {
      at += demodulator.offer(samples, at, samples.length - at);
      if (at == samples.length) {
        demodulator.finish();
      }
      while (demodulator.step()) {
        // When the demodulator mends its input it drops its locks, and a new search finds others.
        searched = Math.min(searched, demodulator.revisedFrom());
        if (searched < demodulator.searchable()) {
          demodulator.search(searched, demodulator.searchable());
          searched = demodulator.searchable();
        }
        int frame = received.size();
        double symbolsPast = symbolAt(demodulator.seconds(waveform)) - PADDING_SYMBOLS / 2.0;
        if (frame < blocks && symbolsPast > (frame + 1.0) * frameSymbols) {
          hold = hold != null && isDropped(hold, frame) ? latest(finds, frame) : hold;
          if (hold == null || availability(hold, frame) != Availability.LATER) {
            hold = readNext(hold, finds.get(frame), received);
          }
        }
      }
    }
    while (received.size() < blocks) {
      hold = readNext(hold, finds.get(received.size()), received);
    }
    return received;
  }

  private void note(SymbolLock lock, Map<Integer, Hold> finds) {
    double symbol = symbolAt(lock.timeOf(0).seconds());
    int frame = (int) Math.round(symbol / frameSymbols);
    boolean inPlace =
        Math.abs(symbol - frame * frameSymbols) < (modem.delays() ? MAX_DELAY_SYMBOLS : 1);
    // Polarity cannot be told through an audio filter.
    if (inPlace && (!lock.inverted() || modem.filtersAudio())) {
      finds.merge(frame, new Hold(lock, frame), (old, now) -> isDropped(old, frame) ? now : old);
    }
  }

  /** The last lock found up to a frame that can still read it. */
  private @Nullable Hold latest(NavigableMap<Integer, Hold> finds, int frame) {
    return finds.headMap(frame, true).descendingMap().values().stream()
        .filter(hold -> !isDropped(hold, frame))
        .findFirst()
        .orElse(null);
  }

  private boolean isDropped(Hold hold, int frame) {
    return availability(hold, frame) == Availability.NEVER;
  }

  private Availability availability(Hold hold, int frame) {
    return hold.lock.availability(span(hold, frame));
  }

  private Span span(Hold hold, int frame) {
    return new Span((long) (frame - hold.frame) * frameSymbols, frameSymbols);
  }

  /** Symbols since the start of the first frame. */
  private double symbolAt(double seconds) {
    double symbols = seconds * waveform.symbolRateHz() * modem.clock();
    return symbols - PADDING_SYMBOLS - Modulator.DELAY_SYMBOLS;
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
    if (hold == null || availability(hold, frame) != Availability.READY) {
      return null;
    }
    Reading cheap = hold.lock.read(span(hold, frame));
    Reading usual = cheap.stronger().orElse(cheap);
    // No code is known here, so only the sync word can show that the echo detector did worse.
    return usual.stronger().filter(echoes -> syncErrors(echoes) <= syncErrors(usual)).orElse(usual);
  }

  private static boolean hasSync(@Nullable Reading reading) {
    return reading != null && syncErrors(reading) <= MAX_SYNC_ERRORS;
  }

  private static int syncErrors(Reading reading) {
    return reading.bits().slice(0, SYNC.length()).hard().distance(SYNC);
  }
}
