package org.pmrstack.chip.oracle.expect;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.pmrstack.chip.log.Place;
import org.pmrstack.chip.oracle.findings.Words;

/**
 * How far a chip has got with its orders.
 *
 * @param index the frames of a run that have been sent
 * @param traffic the fields of its feed that have been sent, and likewise {@code slowData}
 */
public record Cursor(int order, int index, int traffic, int slowData) {
  public static final Cursor START = new Cursor(0, 0, 0, 0);

  /** A frame that marks time is less likely than one that was ordered, if both fit. */
  private static final double IDLING_NATS = 2;

  private static final double LOSS_NATS = 6;

  /**
   * A frame that may come next.
   *
   * @param skipped the frames that are missing if it does
   * @param fault what else is wrong if it does
   */
  public record Move(
      Template frame,
      Cursor next,
      double costNats,
      List<Template> skipped,
      Optional<String> fault) {
    public Move(Template frame, Cursor next, double costNats) {
      this(frame, next, costNats, List.of(), Optional.empty());
    }

    public Move blamed(String words, double moreNats) {
      return new Move(frame, next, costNats + moreNats, skipped, Optional.of(words));
    }

    public Move after(List<Template> missing, double moreNats) {
      return new Move(frame, next, costNats + moreNats, List.copyOf(missing), fault);
    }
  }

  /** All that a sound chip may send next, and its ending a call with traffic unsent. */
  public List<Move> moves(List<Order> orders) {
    if (order == orders.size()) {
      return List.of();
    }
    if (orders.get(order) instanceof Order.Single single) {
      return single.forms().stream().map(form -> new Move(form, leave(orders), 0)).toList();
    }
    Order.Run run = (Order.Run) orders.get(order);
    List<Move> moves = new ArrayList<>();
    if (index < run.least() || run.length() != Order.Length.FIXED) {
      moves.addAll(within(run));
    }
    if (mayLeave(run)) {
      int unsent = run.due() - traffic;
      for (Move move : leave(orders).moves(orders)) {
        String words =
            "the call ends with " + Words.count(unsent, "block") + " of the host's unsent";
        moves.add(unsent > 0 ? move.blamed(words, LOSS_NATS) : move);
      }
    }
    return moves;
  }

  /** The move of a chip that is never kept waiting, and sends no more than it must. */
  Optional<Move> usual(List<Order> orders) {
    if (order < orders.size() && orders.get(order) instanceof Order.Run run) {
      boolean more = index < Math.max(1, run.least()) || index % run.period() != 0;
      return more || traffic < run.usual() && run.length() != Order.Length.FIXED
          ? Optional.of(within(run).get(0))
          : leave(orders).usual(orders);
    }
    return moves(orders).stream().findFirst();
  }

  /** So many usual moves, or as many as there are. */
  public List<Move> path(List<Order> orders, int most) {
    List<Move> path = new ArrayList<>();
    for (Optional<Move> move = usual(orders); move.isPresent() && path.size() < most; ) {
      path.add(move.get());
      move = move.get().next.usual(orders);
    }
    return path;
  }

  /** The usual moves that a chip cannot leave out if it stops here. */
  public List<Move> owed(List<Order> orders) {
    boolean done =
        order < orders.size()
            && orders.get(order) instanceof Order.Run run
            && run.length() == Order.Length.CUT
            && index > 0
            && traffic >= run.due();
    return (done ? leave(orders) : this).path(orders, Integer.MAX_VALUE);
  }

  /** What a faulty chip may do in a run: go on past its end, or lose or repeat traffic. */
  public List<Move> slips(List<Order> orders) {
    List<Move> moves = new ArrayList<>();
    if (order < orders.size() && orders.get(order) instanceof Order.Run run) {
      if (run.length() == Order.Length.FIXED && index >= run.least()) {
        moves.add(within(run).get(0).blamed("the superframes go on past those ordered", 0));
      }
      for (int shift : new int[] {-1, 1, 2}) {
        if (traffic + shift >= 0 && traffic + shift < run.feed().traffic.size()) {
          Place place = run.feed().traffic.get(Math.min(traffic, traffic + shift)).place();
          String fate = shift < 0 ? " is sent twice" : " is left out";
          Move move = new Cursor(order, index, traffic + shift, slowData).within(run).get(0);
          moves.add(move.blamed("the host's block" + Command.line(place) + fate, 0));
        }
      }
    }
    return moves;
  }

  private boolean mayLeave(Order.Run run) {
    return run.length() == Order.Length.CUT || index >= run.least() && index % run.period() == 0;
  }

  /** The host may be late with its traffic or its slow data. The usual move comes first. */
  private List<Move> within(Order.Run run) {
    List<Move> moves = new ArrayList<>();
    int hasTraffic = traffic < run.feed().traffic.size() ? 1 : 0;
    int hasSlowData = slowData < run.feed().slowData.size() ? 1 : 0;
    for (int takes = hasTraffic; takes >= 0; takes--) {
      for (int takesSlow = hasSlowData; takesSlow >= 0; takesSlow--) {
        Template frame =
            run.maker()
                .make(
                    index,
                    takes == 1 ? run.feed().traffic.get(traffic) : null,
                    takesSlow == 1 ? run.feed().slowData.get(slowData) : null,
                    hasTraffic == 1);
        Cursor next = new Cursor(order, index + 1, traffic + takes, slowData + takesSlow);
        moves.add(
            new Move(frame, next, IDLING_NATS * (hasTraffic - takes + hasSlowData - takesSlow)));
      }
    }
    return moves;
  }

  private Cursor leave(List<Order> orders) {
    boolean sameFeed =
        order + 1 < orders.size()
            && orders.get(order) instanceof Order.Run run
            && orders.get(order + 1) instanceof Order.Run next
            && run.feed() == next.feed();
    return sameFeed ? new Cursor(order + 1, 0, traffic, slowData) : new Cursor(order + 1, 0, 0, 0);
  }
}
