/** A radio on a Sicomm chip. */
package org.pmrstack.chip.sicomm.driver;
