/** Logs of the traffic between a host and a chip. */
package org.pmrstack.chip.log;
