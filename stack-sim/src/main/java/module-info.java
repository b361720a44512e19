import org.jspecify.annotations.NullMarked;

/** The FEC laboratory: Monte Carlo runs, bounds and plots. */
@NullMarked
module org.pmrstack.sim {
  requires transitive org.pmrstack.l3;
  requires com.fasterxml.jackson.core;
  requires com.google.common;
  requires java.desktop;

  exports org.pmrstack.sim;
  exports org.pmrstack.sim.code to
      org.pmrstack.cli;
  exports org.pmrstack.sim.report to
      org.pmrstack.cli;
}
