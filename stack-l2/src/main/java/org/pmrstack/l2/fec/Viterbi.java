package org.pmrstack.l2.fec;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The Viterbi algorithm on one block of a {@link ShiftRegisterCode}, keeping every state's cost so
 * that the runners-up can be listed too. A path is the register's value at each step.
 */
final class Viterbi {
  private static final int UNREACHED = 1 << 20;

  private final int inputBits;
  private final int outputBits;
  private final int[] outputs;
  private final int states;
  private final int steps;

  /** What it costs to send each label at each step. */
  private final int[] branches;

  /** The least cost of reaching each state before each step, less that of state 0. */
  private final int[] costs;

  Viterbi(int inputBits, int outputBits, int[] outputs, int[] levels) {
    this.inputBits = inputBits;
    this.outputBits = outputBits;
    this.outputs = outputs;
    states = outputs.length >>> inputBits;
    steps = levels.length / outputBits;
    branches = new int[steps << outputBits];
    costs = new int[(steps + 1) * states];
    Arrays.fill(costs, 1, states, UNREACHED);
    for (int step = 0; step < steps; step++) {
      int at = step << outputBits;
      for (int label = 1; label < 1 << outputBits; label++) {
        int bit = outputBits - 1 - Integer.numberOfTrailingZeros(label);
        branches[at + label] = branches[at + (label & label - 1)] + levels[step * outputBits + bit];
      }
      advance(step);
    }
  }

  byte[] bestPath() {
    byte[] path = new byte[steps];
    traceBack(path, steps, 0);
    return path;
  }

  /**
   * The cheapest paths, best first. Traced from the end, each leaves a cheaper one at some step and
   * follows the survivors from there (Soong and Huang's tree-trellis search).
   */
  List<byte[]> bestPaths(int count) {
    List<byte[]> paths = new ArrayList<>();
    List<Detour> waiting = new ArrayList<>();
    paths.add(bestPath());
    addDetours(waiting, count - 1, 0, paths.get(0), steps, 0);
    while (!waiting.isEmpty()) {
      Detour next = waiting.remove(0);
      byte[] path = paths.get(next.parent).clone();
      path[next.step] = (byte) next.register;
      traceBack(path, next.step, next.register >>> inputBits);
      paths.add(path);
      addDetours(waiting, count - paths.size(), paths.size() - 1, path, next.step, next.excess);
    }
    return paths;
  }

  /** A path not yet listed, and how much more it costs than the best. */
  private record Detour(int excess, int parent, int step, int register) {}

  /** Offers every way of leaving a path before a step, keeping only the cheapest that have room. */
  private void addDetours(
      List<Detour> waiting, int room, int parent, byte[] path, int before, int excess) {
    int limit = waiting.size() < room ? UNREACHED / 2 : limit(waiting);
    for (int step = 0; step < before; step++) {
      int base = excess - cost(step, path[step]);
      for (int register = path[step] & states - 1; register < outputs.length; register += states) {
        int total = base + cost(step, register);
        if (total < limit && register != path[step]) {
          int at = waiting.size();
          while (at > 0 && waiting.get(at - 1).excess > total) {
            at--;
          }
          waiting.add(at, new Detour(total, parent, step, register));
          if (waiting.size() > room) {
            waiting.remove(room);
          }
          limit = waiting.size() < room ? limit : limit(waiting);
        }
      }
    }
  }

  private static int limit(List<Detour> full) {
    return full.isEmpty() ? Integer.MIN_VALUE : full.get(full.size() - 1).excess;
  }

  private void advance(int step) {
    int next = (step + 1) * states;
    int floor = 0;
    for (int state = 0; state < states; state++) {
      // Two ways in or eight, written out because the compiler does badly with so short a loop.
      int least =
          inputBits == 1
              ? Math.min(cost(step, state), cost(step, state + states))
              : Math.min(leastOfFour(step, state), leastOfFour(step, state + 4 * states));
      floor = state == 0 ? least : floor;
      costs[next + state] = least - floor;
    }
  }

  private int leastOfFour(int step, int register) {
    return Math.min(
        Math.min(cost(step, register), cost(step, register + states)),
        Math.min(cost(step, register + 2 * states), cost(step, register + 3 * states)));
  }

  private void traceBack(byte[] path, int before, int endState) {
    for (int step = before - 1, state = endState; step >= 0; step--) {
      int best = Integer.MAX_VALUE;
      for (int register = state; register < outputs.length; register += states) {
        best = Math.min(best, cost(step, register) << 8 | register);
      }
      path[step] = (byte) best;
      state = path[step] >>> inputBits;
    }
  }

  /** The least cost of a path up to and including a step at which the register has this value. */
  private int cost(int step, int register) {
    return costs[step * states + (register >>> inputBits)]
        + branches[(step << outputBits) + outputs[register]];
  }
}
