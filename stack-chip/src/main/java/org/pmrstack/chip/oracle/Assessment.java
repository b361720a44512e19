package org.pmrstack.chip.oracle;

import java.util.List;
import org.pmrstack.l3.event.Protocol;

/**
 * A transmitter, judged from its signal alone.
 *
 * @param judgements one for each requirement of its system, the waveform's first
 * @param verdict the same findings, in the form that the oracle's other questions give
 */
public record Assessment(Protocol protocol, List<Judgement> judgements, Verdict verdict) {
  /** Copies the list. */
  public Assessment {
    judgements = List.copyOf(judgements);
  }
}
