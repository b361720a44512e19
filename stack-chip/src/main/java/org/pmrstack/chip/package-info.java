/** Opens a radio on a baseband chip or a modem board. */
package org.pmrstack.chip;
