/** Lays out the transmissions of NXDN and the ARIB systems. */
package org.pmrstack.l3.nxdn.tx;
