package org.pmrstack.bench;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.pmrstack.l3.dial.Dialled;
import org.pmrstack.l3.dial.Dialler;
import org.pmrstack.l3.dial.Match;
import org.pmrstack.l3.dial.NumberingPlan;

/** Reading dialled keys, and matching a called address. */
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@State(Scope.Thread)
public class DiallingBenchmark extends Timed {
  Dialler radio = Dialler.of(NumberingPlan.DPMR, "1234567").withGroups("1122334");
  int wildcardGroup = NumberingPlan.DPMR.group("12345**");

  @Benchmark
  public Dialled dial() {
    return radio.dial("#9*6*#");
  }

  @Benchmark
  public Match match() {
    return radio.match(wildcardGroup, true);
  }
}
