package org.pmrstack.l3.nxdn;

/** The systems that share NXDN's sync word and that a frame's coding can tell apart. */
enum Dialect {
  /** Conventional and Type-C NXDN, and T102, which only its messages set apart. */
  NXDN,
  TYPE_D,
  DCR
}
