/**
 * Tells a chip's wrong bits from the channel's, and names the stage of the coding that is at fault.
 */
package org.pmrstack.chip.oracle.diagnosis;
