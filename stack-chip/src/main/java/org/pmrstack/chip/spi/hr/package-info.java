/** The driver and the model of the HR_C5000 family. */
package org.pmrstack.chip.spi.hr;
