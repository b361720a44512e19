/** Judges whether a chip sent and reported the right bits. */
package org.pmrstack.chip.oracle;
