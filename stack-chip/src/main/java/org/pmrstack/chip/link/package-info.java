/** Links that carry bytes to a chip. */
package org.pmrstack.chip.link;
