package org.pmrstack.chip.sicomm;

/** The chips that speak Sicomm's packet interface. */
public enum SicommChip {
  /** Also sold as the SCT3258. */
  CT3258,
  SCT3288
}
