import org.jspecify.annotations.NullMarked;

/** The pmr command. It is open because picocli fills its options by reflection. */
@NullMarked
open module org.pmrstack.cli {
  requires org.pmrstack.chip;
  requires org.pmrstack.io;
  requires org.pmrstack.sim;
  requires java.desktop;
  requires java.xml;
  requires com.google.common;
  requires info.picocli;
}
