package org.pmrstack.l3.radio.control;

import static com.google.common.base.Preconditions.checkState;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.radio.Outcome;

/** What the user has asked for, served one at a time. */
public final class Requests {
  private static final int MAX_WAITING = 64;

  private final Deque<Request> queue = new ArrayDeque<>();
  private final Executor notices;

  private static final class Request {
    final CompletableFuture<Outcome> outcome = new CompletableFuture<>();
    final @Nullable Talk talk;
    State step;

    Request(State step, @Nullable Talk talk) {
      this.step = step;
      this.talk = talk;
    }
  }

  /** Makes a queue that completes its futures through this executor. */
  public Requests(Executor notices) {
    this.notices = notices;
  }

  /** Queues a procedure, with its speech if it is a voice call. */
  public CompletableFuture<Outcome> add(State first, @Nullable Talk talk) {
    checkState(queue.size() < MAX_WAITING, "%s requests are waiting already", MAX_WAITING);
    Request request = new Request(first, talk);
    queue.add(request);
    return request.outcome;
  }

  public void hear(Event event) {
    Request request = queue.peek();
    if (request != null) {
      request.step = request.step.hear(event);
    }
  }

  /** Takes every step that need not wait. */
  public void advance() {
    for (Request request; (request = queue.peek()) != null; ) {
      State before = request.step;
      request.step = before.advance();
      if (request.step instanceof State.Done done) {
        end(queue.remove(), done.outcome());
      } else if (request.step.equals(before)) {
        return;
      }
    }
  }

  /** The voice call whose turn it is; null if it is a message's, or nobody's. */
  public @Nullable Talk talk() {
    return queue.isEmpty() ? null : queue.element().talk;
  }

  /** Ends the request whose turn it is, if there is one. */
  public void endFirst(Outcome outcome) {
    if (!queue.isEmpty()) {
      end(queue.remove(), outcome);
    }
  }

  public void endAll(Outcome outcome) {
    while (!queue.isEmpty()) {
      endFirst(outcome);
    }
  }

  private void end(Request request, Outcome outcome) {
    Outcome last = request.talk == null ? outcome : request.talk.end(outcome);
    notices.execute(() -> request.outcome.complete(last));
  }
}
