/** dPMR's frames, messages and their coding. */
package org.pmrstack.l2.dpmr;
