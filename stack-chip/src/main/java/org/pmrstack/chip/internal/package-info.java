/** What the drivers and emulators of all chips share. */
package org.pmrstack.chip.internal;
