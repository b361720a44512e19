/** A Sicomm chip in software, as its data sheet describes it. */
package org.pmrstack.chip.sicomm.emulator;
