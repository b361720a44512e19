/** What Sicomm's driver, emulator and oracle share. */
package org.pmrstack.chip.sicomm.internal;
