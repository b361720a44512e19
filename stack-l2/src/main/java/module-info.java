import org.jspecify.annotations.NullMarked;

/** Layer 2: the FEC toolkit, and each system's frames and PDUs. */
@NullMarked
module org.pmrstack.l2 {
  requires transitive org.pmrstack.phy;
  requires com.google.common;

  exports org.pmrstack.l2;
  exports org.pmrstack.l2.dpmr;
  exports org.pmrstack.l2.arib;
  exports org.pmrstack.l2.dmr;
  exports org.pmrstack.l2.dmr.app;
  exports org.pmrstack.l2.dmr.csbk;
  exports org.pmrstack.l2.dmr.data;
  exports org.pmrstack.l2.dmr.lc;
  exports org.pmrstack.l2.fec;
  exports org.pmrstack.l2.nxdn;
  exports org.pmrstack.l2.voice;
  exports org.pmrstack.l2.fec.loops to
      org.pmrstack.vector;
}
