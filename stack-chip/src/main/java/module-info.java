import org.jspecify.annotations.NullMarked;

/** Drivers and emulators of baseband chips, and the oracle that judges them. */
@NullMarked
module org.pmrstack.chip {
  requires transitive org.pmrstack.l3;
  requires com.google.common;
  requires static com.fazecast.jSerialComm;
  requires static diozero.core;

  exports org.pmrstack.chip;
  exports org.pmrstack.chip.ambe;
  exports org.pmrstack.chip.link;
  exports org.pmrstack.chip.log;
  exports org.pmrstack.chip.mmdvm;
  exports org.pmrstack.chip.oracle;
  exports org.pmrstack.chip.sicomm;
  exports org.pmrstack.chip.sicomm.driver;
  exports org.pmrstack.chip.sicomm.emulator;
  exports org.pmrstack.chip.spi;
  exports org.pmrstack.chip.mmdvm.verify to
      org.pmrstack.cli;
  exports org.pmrstack.chip.mmdvm.wire to
      org.pmrstack.cli;
  exports org.pmrstack.chip.tools to
      org.pmrstack.cli;

  uses org.pmrstack.chip.ChipDriver;

  provides org.pmrstack.chip.ChipDriver with
      org.pmrstack.chip.mmdvm.MmdvmDriver;
}
