import org.jspecify.annotations.NullMarked;

/** The hottest loops in the Vector API. The layers find them by name; there is nothing to call. */
@NullMarked
module org.pmrstack.vector {
  requires org.pmrstack.l2;
  requires jdk.incubator.vector;

  exports org.pmrstack.vector to
      org.pmrstack.phy;
}
