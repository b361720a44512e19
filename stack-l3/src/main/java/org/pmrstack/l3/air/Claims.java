package org.pmrstack.l3.air;

import java.util.ArrayList;
import java.util.List;

/** The recent stretches of the input that reported frames fill, in ticks and in time order. */
final class Claims {
  /** More than the frames that a newly confirmed track can go back for. */
  private static final int KEPT = 96;

  /** Two frames may overlap by this share of the shorter, through timing errors alone. */
  private static final double TOLERANCE = 0.2;

  private record Claim(double from, double to) {}

  private final List<Claim> claims = new ArrayList<>();

  void add(double from, double to) {
    if (claims.size() == 2 * KEPT) {
      claims.subList(0, KEPT).clear();
    }
    int at = claims.size();
    while (at > 0 && claims.get(at - 1).from > from) {
      at--;
    }
    claims.add(at, new Claim(from, to));
  }

  /** The tick after the last claim, or 0. */
  long end() {
    return claims.isEmpty() ? 0 : (long) Math.ceil(claims.get(claims.size() - 1).to);
  }

  boolean overlaps(double from, double to) {
    for (int i = firstEndingAfter(from); i < claims.size(); i++) {
      Claim claim = claims.get(i);
      double shared = Math.min(to, claim.to) - Math.max(from, claim.from);
      if (shared > TOLERANCE * Math.min(to - from, claim.to - claim.from)) {
        return true;
      }
    }
    return false;
  }

  /** The first tick from this one on that lies outside the claims and the cracks between them. */
  long nextFree(long tick) {
    long free = tick;
    for (int i = firstEndingAfter((double) tick); i < claims.size(); i++) {
      Claim claim = claims.get(i);
      if (claim.from - TOLERANCE / 4 * (claim.to - claim.from) > free) {
        break;
      }
      free = Math.max(free, (long) Math.ceil(claim.to));
    }
    return free;
  }

  /** Where the free stretch that holds this tick ends. */
  long nextClaimed(long freeTick) {
    int next = firstEndingAfter((double) freeTick);
    return next == claims.size() ? Long.MAX_VALUE : (long) Math.ceil(claims.get(next).from);
  }

  private int firstEndingAfter(double tick) {
    int first = claims.size();
    while (first > 0 && claims.get(first - 1).to > tick) {
      first--;
    }
    return first;
  }
}
