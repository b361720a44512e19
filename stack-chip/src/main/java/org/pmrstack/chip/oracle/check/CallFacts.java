package org.pmrstack.chip.oracle.check;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.pmrstack.chip.oracle.Stage;
import org.pmrstack.chip.oracle.check.BlockJudge.Believed;
import org.pmrstack.chip.oracle.findings.Words;

/** What must stay the same through a call: its colour code or RAN, and who calls whom. */
final class CallFacts {
  private record Stated(Object value, String by, Believed block) {}

  private final RuleTally tally;
  private final String codeRule;
  private final List<Stated> codes = new ArrayList<>();
  private final Map<String, Stated> parties = new HashMap<>();

  CallFacts(RuleTally tally, String codeRule) {
    this.tally = tally;
    this.codeRule = codeRule;
  }

  void code(int value, String by, Believed block) {
    codes.add(new Stated(value, by, block));
  }

  /** Holds a field against the first block that stated it. */
  void party(String field, Object value, String by, Believed block) {
    Stated first = parties.putIfAbsent(field, new Stated(value, by, block));
    if (first != null) {
      tally.expect(
          first.value.equals(value),
          Rules.LINK_CONTROL,
          Stage.FIELD,
          field,
          block.where(),
          Math.min(block.nats(), first.block.nats()),
          () ->
              Words.format(
                  "%s is %s in the %s, but %s in the %s",
                  Words.spoken(field), value, by, first.value, first.by));
    }
  }

  /** Another call may have begun unseen. */
  void forgetParties() {
    parties.clear();
  }

  /** Ends a call. Its code is the one that most blocks have. */
  void end() {
    Map<Object, Double> votes = new LinkedHashMap<>();
    codes.forEach(code -> votes.merge(code.value, code.block.nats(), Double::sum));
    for (Stated code : codes.size() > 1 ? codes : List.<Stated>of()) {
      Map.Entry<Object, Double> usual =
          Collections.max(votes.entrySet(), Map.Entry.comparingByValue());
      tally.expect(
          code.value.equals(usual.getKey()),
          codeRule,
          Stage.FIELD,
          codeRule,
          code.block.where(),
          code.block.nats(),
          () ->
              Words.format(
                  "the %s is %s in the %s, but %s elsewhere",
                  Words.spoken(codeRule), code.value, code.by, usual.getKey()));
    }
    codes.clear();
    forgetParties();
  }
}
