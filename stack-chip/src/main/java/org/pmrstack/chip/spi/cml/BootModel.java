package org.pmrstack.chip.spi.cml;

import java.util.ArrayList;
import java.util.List;

/** A CML chip from its reset to its activation. It compares the image, and does not run it. */
final class BootModel {
  private final int ident;
  private final FunctionImage expected;
  private final int[] written;
  private final int[] shown;
  private final List<FunctionImage.Segment> segments = new ArrayList<>();
  private final List<Integer> words = new ArrayList<>();
  private int address;
  private int length = -1;
  private boolean inSegment;
  private boolean refused;

  /** Works on the chip's two files of registers. */
  BootModel(int ident, FunctionImage expected, int[] written, int[] shown) {
    this.ident = ident;
    this.expected = expected;
    this.written = written;
    this.shown = shown;
  }

  boolean hasRefused() {
    return refused;
  }

  /** Takes a write, and returns whether it has activated the chip. */
  boolean take(int register, int word) {
    boolean streamed = register == CBus.FIFO && ident != CBus.CMX8341;
    if (refused || (!streamed && register != CBus.PROGRAM)) {
      return false;
    }
    if (segments.size() == expected.segments().size()) {
      return activate(word);
    }
    if (inSegment) {
      words.add(word);
    } else if (streamed && length < 0) {
      length = word;
    } else {
      address = streamed ? word : written[CBus.LOAD_ADDRESS];
      length = streamed ? length : written[CBus.LOAD_LENGTH];
      inSegment = true;
    }
    if (inSegment && (words.size() == length || segments.size() == 2)) {
      endSegment();
    }
    return false;
  }

  private void endSegment() {
    segments.add(new FunctionImage.Segment(address, length, List.copyOf(words)));
    words.clear();
    inSegment = false;
    length = -1;
    if (segments.size() == expected.segments().size()) {
      shown[CBus.IDENT] = ident;
      int error = segments.equals(expected.segments()) ? 0 : 1;
      for (int i = 0; i < CBus.CHECKSUMS.size(); i++) {
        shown[CBus.CHECKSUMS.get(i)] = (expected.checksums().get(i) + error) & 0xffff;
      }
    }
  }

  private boolean activate(int word) {
    words.add(word);
    if (words.size() < 2) {
      return false;
    }
    refused = (words.get(0) << 16 | word) != expected.activationCode();
    shown[CBus.IDENT] = 0;
    CBus.CHECKSUMS.forEach(register -> shown[register] = 0);
    shown[CBus.VERDICT] = refused ? CBus.REFUSED : 0;
    return !refused;
  }
}
