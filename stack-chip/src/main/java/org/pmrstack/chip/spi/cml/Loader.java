package org.pmrstack.chip.spi.cml;

import com.google.common.collect.Lists;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.pmrstack.chip.link.LinkClock;

/** Loads and activates a Function Image (CMX8341 section 8.3, CMX7241 section 6.3). */
final class Loader {
  private static final Duration PAUSE = Duration.ofMillis(1);
  private static final Duration PATIENCE = Duration.ofSeconds(1);

  /** Linux's spidev takes 4096 bytes at a time. */
  private static final int STREAM_WORDS = 1024;

  /** A spoilt activation code locks the chip, so a doubtful bus must show itself first. */
  private static final int BUS_TESTS = 64;

  /** The bias bit, which is harmless to set. */
  static final int BIAS = 0x0040;

  private final CBus bus;
  private final LinkClock clock;

  Loader(CBus bus, LinkClock clock) {
    this.bus = bus;
    this.clock = clock;
  }

  void load(int ident, FunctionImage image) throws IOException {
    bus.write(CBus.RESET);
    awaitReady("after a reset; is it there, with both BOOTEN pins high?");
    bus.write(CBus.POWER, BIAS);
    for (int i = 0; i < BUS_TESTS; i++) {
      bus.expectPower(BIAS);
    }
    for (FunctionImage.Segment segment : image.segments().subList(0, 2)) {
      if (ident == CBus.CMX8341) {
        loadByWord(segment);
      } else {
        stream(segment);
      }
    }
    loadByWord(image.segments().get(2));
    int found = bus.read(CBus.IDENT);
    if (found != ident) {
      throw new IOException(
          String.format(Locale.ROOT, "the chip calls itself %04X, not %04X", found, ident));
    }
    // The data sheets do not say which register has which half.
    List<Integer> sums = Arrays.stream(bus.read(CBus.CHECKSUMS)).sorted().boxed().toList();
    if (!sums.equals(image.checksums().stream().sorted().toList())) {
      throw new IOException("the chip's checksums of the Function Image are not those given");
    }
    program(image.activationCode() >>> 16);
    program(image.activationCode() & 0xffff);
  }

  /** Writes a word to the programming register, and waits until it is taken. */
  void program(int word) throws IOException {
    bus.write(CBus.PROGRAM, word);
    awaitReady("after a word was programmed");
  }

  private void loadByWord(FunctionImage.Segment segment) throws IOException {
    bus.write(CBus.LOAD_ADDRESS, segment.address());
    bus.write(CBus.LOAD_LENGTH, segment.length());
    program(1);
    for (int word : segment.words()) {
      program(word);
    }
  }

  private void stream(FunctionImage.Segment segment) throws IOException {
    bus.write(CBus.FIFO, segment.length(), segment.address());
    for (List<Integer> words : Lists.partition(segment.words(), STREAM_WORDS)) {
      bus.write(CBus.FIFO, words.stream().mapToInt(Integer::intValue).toArray());
    }
  }

  private void awaitReady(String when) throws IOException {
    long start = clock.nanos();
    while ((bus.read(CBus.STATUS) & CBus.READY_TO_PROGRAM) == 0) {
      if (bus.read(CBus.VERDICT) == CBus.REFUSED) {
        throw new IOException("the chip refuses the activation code, and must be switched off");
      }
      if (clock.nanos() - start > PATIENCE.toNanos()) {
        throw new IOException("the chip is not ready " + when);
      }
      clock.sleep(PAUSE);
    }
  }
}
