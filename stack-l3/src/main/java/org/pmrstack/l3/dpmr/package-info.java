/** Follows dPMR's frames, and turns them into messages and calls. */
package org.pmrstack.l3.dpmr;
