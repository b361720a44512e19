package org.pmrstack.l3.radio.control;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.radio.Content;
import org.pmrstack.l3.radio.Outcome;

/**
 * Tells a retry from a new message where there is no sequence number. For 20 s, the called radio
 * takes a message that equals the sender's last for a retry. The sender therefore stops retrying
 * after 15 s, and holds an equal new message back until the 20 s are over.
 */
public final class DuplicateFilter {
  /** How long after its first try such a message may be tried again. */
  static final double RETRY_SECONDS = 15;

  /** The retry time, plus room for the longest try and a repeater's delay. */
  private static final double MEMORY_SECONDS = 20;

  private static final int MAX_SENDERS = 64;

  private final AirClock clock;
  private final Map<Integer, Note> heard = new LinkedHashMap<>();

  /** The messages sent that a called radio may still remember. */
  private final List<Note> sent = new ArrayList<>();

  private static final class Note {
    final int party;
    final Content content;
    long time;

    Note(int party, Content content, long time) {
      this.party = party;
      this.content = content;
      this.time = time;
    }
  }

  DuplicateFilter(AirClock clock) {
    this.clock = clock;
  }

  /** Whether a message that was heard is new, and not a retry. If so, it is remembered. */
  boolean isNew(int source, Content content) {
    Note last = heard.get(source);
    if (last != null && isFresh(last) && last.content.equals(content)) {
      return false;
    }
    forget(source);
    heard.put(source, new Note(source, content, clock.now()));
    if (heard.size() > MAX_SENDERS) {
      forget(heard.keySet().iterator().next());
    }
    return true;
  }

  /** Forgets a sender's last message, because it has sent something else since. */
  public void forget(int source) {
    heard.remove(source);
  }

  /** Holds the sending of a message back while it would be taken for a retry. */
  public State guard(int target, Content content, State sending) {
    return State.when(
        () -> {
          sent.removeIf(note -> !isFresh(note));
          return sent.stream().noneMatch(old -> old.party == target && old.content.equals(content));
        },
        () -> {
          Note note = new Note(target, content, clock.now());
          sent.add(note);
          return watch(note, sending);
        });
  }

  private State watch(Note note, State step) {
    if (step instanceof State.Done done) {
      if (done.outcome() == Outcome.CONFIRMED) {
        sent.removeIf(old -> old.party == note.party && !old.equals(note));
      }
      return done;
    }
    return new State() {
      @Override
      public State advance() {
        note.time = clock.now();
        return follow(step.advance());
      }

      @Override
      public State hear(Event event) {
        return follow(step.hear(event));
      }

      private State follow(State next) {
        return next.equals(step) ? this : watch(note, next);
      }
    };
  }

  private boolean isFresh(Note note) {
    return clock.isRecent(note.time, MEMORY_SECONDS);
  }
}
