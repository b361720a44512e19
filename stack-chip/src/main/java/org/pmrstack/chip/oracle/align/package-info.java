/** Finds the expected frames, or a test signal, in a recording. */
package org.pmrstack.chip.oracle.align;
