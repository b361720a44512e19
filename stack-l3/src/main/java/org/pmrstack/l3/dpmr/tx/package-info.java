/** Lays out dPMR's transmissions. */
package org.pmrstack.l3.dpmr.tx;
