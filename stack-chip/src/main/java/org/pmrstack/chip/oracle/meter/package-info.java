/**
 * Reads symbols from a recording with nothing corrected, and measures the waveform against its
 * limits.
 */
package org.pmrstack.chip.oracle.meter;
