package org.pmrstack.chip.oracle.expect;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.pmrstack.chip.log.Place;
import org.pmrstack.chip.oracle.findings.Mistake;
import org.pmrstack.phy.Bits;

/**
 * A burst or frame as it should be sent.
 *
 * @param parts in the order in which a receiver needs them
 * @param spacing the symbols from its start to the next one's
 * @param continues whether it must follow the one before without a break
 */
public record Template(String kind, Place place, List<Part> parts, int spacing, boolean continues) {
  /** The parts that lie within this frame. */
  public List<Part> ownParts() {
    return parts.stream().filter(part -> part.role() != Part.Role.ASSEMBLED).toList();
  }

  /** The parts of one name. */
  public List<Part> named(String name) {
    return parts.stream().filter(part -> part.name().equals(name)).toList();
  }

  public int length() {
    return ownParts().stream().mapToInt(part -> part.places().length).sum();
  }

  /** With silence for open speech. */
  public Bits bits() {
    return assemble(Part::sent);
  }

  /** A one for each bit that the log settles. */
  public Bits known() {
    return assemble(
        part -> part.role() == Part.Role.OPEN ? Bits.EMPTY : Mistake.ones(part.places().length));
  }

  private Bits assemble(Function<Part, Bits> content) {
    Bits frame = Bits.zeros(length());
    for (Part part : ownParts()) {
      Bits bits = content.apply(part);
      IntStream ones = IntStream.range(0, bits.length()).filter(i -> bits.bit(i) == 1);
      frame = frame.flip(ones.map(i -> part.places()[i]).toArray());
    }
    return frame;
  }
}
