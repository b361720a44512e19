package org.pmrstack.chip.oracle.expect;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/**
 * One coded block of a frame.
 *
 * @param places where its bits are sent; below zero they count back through the bursts before
 * @param block what goes into the coding, checks included
 * @param fields names the contents of a block, leaving out its checks
 */
@SuppressWarnings("ArrayRecordComponent")
public record Part(
    String name,
    Role role,
    int[] places,
    Coding coding,
    Bits block,
    Function<Bits, Map<String, Object>> fields,
    List<Check> checks) {

  /** How a part is treated. */
  public enum Role {
    /** A sync word or preamble. */
    SYNC,
    /** Its contents follow from the log. */
    KNOWN,
    /** Speech from the chip's microphone: any codeword will do. */
    OPEN,
    /** A piece of a longer block. It helps to find the frame, and is judged with that block. */
    FRAGMENT,
    /** That longer block, in the frame that ends it. */
    ASSEMBLED
  }

  /**
   * A CRC or checksum within a block.
   *
   * @param mask what has been added to it
   * @param masks every mask that a check of this kind can have, with the kind of burst that has it
   */
  public record Check(String name, int from, int width, int mask, Map<Integer, String> masks) {
    public static Check unmasked(String name, int from, int width) {
      return new Check(name, from, width, 0, Map.of());
    }

    public Bits in(Bits block) {
      return block.slice(from, from + width);
    }
  }

  public static Part known(
      String name,
      int[] places,
      Coding coding,
      Bits block,
      Function<Bits, Map<String, Object>> fields,
      Check... checks) {
    return new Part(name, Role.KNOWN, places, coding, block, fields, List.of(checks));
  }

  /** A fixed word. What comes in its place is named if it is near one of the others. */
  static Part sync(String name, int from, Bits word, Map<String, Bits> others) {
    Function<Bits, Map<String, Object>> fields =
        bits ->
            Map.of(
                name,
                others.entrySet().stream()
                    .filter(other -> other.getValue().length() == bits.length())
                    .filter(other -> other.getValue().distance(bits) <= bits.length() / 12)
                    .filter(other -> bits.equals(word) || !other.getValue().equals(word))
                    .<Object>map(Map.Entry::getKey)
                    .findFirst()
                    .orElse(bits));
    return new Part(
        name, Role.SYNC, span(from, from + word.length()), Coding.NONE, word, fields, List.of());
  }

  /** The places from each even bound up to the next. */
  public static int[] span(int... bounds) {
    return IntStream.range(0, bounds.length / 2)
        .flatMap(i -> IntStream.range(bounds[2 * i], bounds[2 * i + 1]))
        .toArray();
  }

  /** The fields of a block that is just one. */
  public static Function<Bits, Map<String, Object>> whole(String field) {
    return bits -> Map.of(field, bits);
  }

  Part as(Role other) {
    return new Part(name, other, places, coding, block, fields, checks);
  }

  public Part holding(Bits other) {
    return new Part(name, role, places, coding, other, fields, checks);
  }

  /** The part that was meant, if this is what came. */
  public Part given(SoftBits received) {
    return role == Role.OPEN ? holding(coding.decode(received)) : this;
  }

  public Bits sent() {
    return coding.encode(block);
  }
}
