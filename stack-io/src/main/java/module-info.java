import org.jspecify.annotations.NullMarked;

/** Recordings, symbol files, live sources and event logs. */
@NullMarked
module org.pmrstack.io {
  requires transitive org.pmrstack.l3;
  requires com.fasterxml.jackson.core;
  requires com.google.common;

  exports org.pmrstack.io;
  exports org.pmrstack.io.decode;
  exports org.pmrstack.io.live;
  exports org.pmrstack.io.log;
  exports org.pmrstack.io.table;
  exports org.pmrstack.io.voice;
  exports org.pmrstack.io.internal to
      org.pmrstack.cli;
  exports org.pmrstack.io.dmrd to
      org.pmrstack.cli;
  exports org.pmrstack.io.file to
      org.pmrstack.cli;
}
