/** The AMBE-3000 vocoder: its packets, driver and emulator. */
package org.pmrstack.chip.ambe;
