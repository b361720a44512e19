/** Judges a transmitter with no log: finds its frames, and holds them against each other. */
package org.pmrstack.chip.oracle.check;
