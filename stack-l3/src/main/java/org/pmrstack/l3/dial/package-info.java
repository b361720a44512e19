/** The numbering plans of DMR and dPMR: keys to addresses, and matching. */
package org.pmrstack.l3.dial;
