package org.pmrstack.bench;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.pmrstack.l3.dial.Dialled;
import org.pmrstack.l3.dial.Dialler;
import org.pmrstack.l3.dial.Match;
import org.pmrstack.l3.dial.NumberingPlan;

/** Reading dialled keys, and matching a called address. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(1)
@State(Scope.Thread)
public class DiallingBenchmark {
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
