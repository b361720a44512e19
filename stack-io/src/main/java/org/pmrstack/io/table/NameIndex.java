package org.pmrstack.io.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.pmrstack.io.InputException;

/** Names by number, in nine bytes each and their text: a map of strings takes over a hundred. */
final class NameIndex {
  private static final int MAX_NAMES = 2_000_000;
  private static final int MAX_NAME_BYTES = 64;
  private static final int PAGE_BYTES = 1 << 16;

  /** Each name is its length in a byte, and its UTF-8. */
  private final List<byte[]> pages = new ArrayList<>();

  /** A number in the high half, and in the low half the place of its name. */
  private long[] entries = new long[64];

  private int count;
  private int used = PAGE_BYTES;

  void add(int number, String name) throws InputException {
    if (count == MAX_NAMES) {
      throw new InputException("it has more than 2,000,000 names");
    } else if (count == entries.length) {
      entries = Arrays.copyOf(entries, count + count / 2);
    }
    byte[] text = name.getBytes(UTF_8);
    int length = Math.min(text.length, MAX_NAME_BYTES);
    while (length < text.length && (text[length] & 0xC0) == 0x80) {
      length--;
    }
    if (used + 1 + length > PAGE_BYTES) {
      pages.add(new byte[PAGE_BYTES]);
      used = 0;
    }
    byte[] page = pages.get(pages.size() - 1);
    entries[count++] = (long) number << Integer.SIZE | (pages.size() - 1) * PAGE_BYTES + used;
    page[used] = (byte) length;
    System.arraycopy(text, 0, page, used + 1, length);
    used += 1 + length;
  }

  /** Ends the adding, and returns a number that was given two different names, if any was. */
  OptionalInt sort() {
    Arrays.sort(entries, 0, count);
    for (int i = 1; i < count; i++) {
      if (numberAt(i) == numberAt(i - 1) && !nameAt(i).equals(nameAt(i - 1))) {
        return OptionalInt.of(numberAt(i));
      }
    }
    return OptionalInt.empty();
  }

  /** The first name that the number was given. */
  Optional<String> get(int number) {
    int found = Arrays.binarySearch(entries, 0, count, (long) number << Integer.SIZE);
    int at = found >= 0 ? found : -found - 1;
    return at < count && numberAt(at) == number ? Optional.of(nameAt(at)) : Optional.empty();
  }

  boolean isEmpty() {
    return count == 0;
  }

  private int numberAt(int index) {
    return (int) (entries[index] >> Integer.SIZE);
  }

  private String nameAt(int index) {
    int place = (int) entries[index];
    byte[] page = pages.get(place / PAGE_BYTES);
    return new String(page, place % PAGE_BYTES + 1, page[place % PAGE_BYTES], UTF_8);
  }
}
