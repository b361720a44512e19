package org.pmrstack.phy;

/** How hard a receiver works on each frame. */
public enum Effort {
  /** The discriminator first, then the sequence detector wherever its symbols look noisy. */
  AUTO,
  /** The discriminator alone. */
  FAST,
  /** The sequence detector alone. */
  STRONG
}
