import org.jspecify.annotations.NullMarked;

/** Layer 1: bits, filters, modulators and demodulators. It knows waveforms, and no frames. */
@NullMarked
module org.pmrstack.phy {
  requires static transitive org.jspecify;
  requires JTransforms;

  exports org.pmrstack.phy;
  exports org.pmrstack.phy.analog;
  exports org.pmrstack.phy.analog.audio to
      org.pmrstack.l3;
  exports org.pmrstack.phy.analog.rx to
      org.pmrstack.l3;
  exports org.pmrstack.phy.clean to
      org.pmrstack.l3;
  exports org.pmrstack.phy.survey;
  exports org.pmrstack.phy.dsp to
      org.pmrstack.l2,
      org.pmrstack.vector,
      org.pmrstack.l3,
      org.pmrstack.io,
      org.pmrstack.sim,
      org.pmrstack.chip;
  exports org.pmrstack.phy.demod to
      org.pmrstack.l3,
      org.pmrstack.sim,
      org.pmrstack.chip;
}
