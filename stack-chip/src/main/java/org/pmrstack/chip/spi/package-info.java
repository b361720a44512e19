/** Radios on chips that are driven by registers over SPI, and their emulators. */
package org.pmrstack.chip.spi;
