/** Filters, oscillators and the resampler. */
package org.pmrstack.phy.dsp;
