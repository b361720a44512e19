/** The driver and the model of CML's CMX7241 and CMX8341. */
package org.pmrstack.chip.spi.cml;
