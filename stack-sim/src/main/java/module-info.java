import org.jspecify.annotations.NullMarked;

/** The FEC laboratory: Monte Carlo runs, bounds and plots. */
@NullMarked
module org.pmrstack.sim {
  requires transitive org.pmrstack.l2;
  requires com.fasterxml.jackson.core;
  requires com.google.common;
  requires java.desktop;
  requires org.knowm.xchart;

  exports org.pmrstack.sim;
}
