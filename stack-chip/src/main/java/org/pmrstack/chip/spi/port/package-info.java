/** What the SPI drivers and models have in common. */
package org.pmrstack.chip.spi.port;
