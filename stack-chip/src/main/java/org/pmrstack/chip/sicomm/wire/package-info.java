/** The header of a Sicomm packet on the wire. */
package org.pmrstack.chip.sicomm.wire;
