/** What the command line needs to find a chip on a link, and to put an emulator on one. */
package org.pmrstack.chip.tools;
