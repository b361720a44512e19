package org.pmrstack.l3.dmr;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l2.dmr.lc.LinkControl.TalkerAliasPart;
import org.pmrstack.l2.dmr.lc.TalkerAlias;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.Timestamp;

/** Reports each talker's alias once, and not before it is known to be whole. */
final class AliasReader {
  private final Reporter out;
  private TalkerAlias.Assembler parts = new TalkerAlias.Assembler();
  private @Nullable TalkerAlias known;
  private @Nullable Unreported unreported;

  private record Unreported(TalkerAlias alias, Timestamp time, boolean verified) {}

  AliasReader(Reporter out) {
    this.out = out;
  }

  /** Takes a part, and gives the alias if that is news. */
  Optional<TalkerAlias> accept(TalkerAliasPart part, Timestamp time, boolean verified) {
    Optional<TalkerAlias> read = parts.accept(part);
    Optional<TalkerAlias> news = read.filter(alias -> !alias.equals(known));
    if (read.isEmpty()) {
      // What seemed whole has gone on.
      known = unreported == null ? known : null;
      unreported = null;
    } else if (news.isPresent()) {
      known = news.get();
      unreported = new Unreported(known, time, verified);
    }
    if (!parts.mayGrow()) {
      report();
    }
    return news;
  }

  /** The talker has finished, so no further part will come. */
  void finish() {
    report();
    parts = new TalkerAlias.Assembler();
    known = null;
  }

  private void report() {
    Unreported due = unreported;
    unreported = null;
    if (due != null) {
      out.message(
          due.time, due.alias, Bits.fromBytes(due.alias.alias().getBytes(UTF_8)), due.verified);
    }
  }
}
