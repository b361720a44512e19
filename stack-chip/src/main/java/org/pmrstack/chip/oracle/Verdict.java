package org.pmrstack.chip.oracle;

import java.util.List;

/**
 * What the oracle found.
 *
 * @param differences what is the chip's doing, earliest first, and then each failed measurement
 * @param measurements those that the recording allows
 * @param compared the bursts, frames or reports that were compared
 * @param bits the bits that they hold
 * @param channelErrors the wrong bits among them that noise explains, which are no difference
 * @param notes what was assumed or could not be checked
 */
public record Verdict(
    List<Difference> differences,
    List<Measurement> measurements,
    int compared,
    int bits,
    int channelErrors,
    List<String> notes) {

  /** Copies the lists. */
  public Verdict {
    differences = List.copyOf(differences);
    measurements = List.copyOf(measurements);
    notes = List.copyOf(notes);
  }

  /** Whether there is no difference. */
  public boolean passed() {
    return differences.isEmpty();
  }
}
