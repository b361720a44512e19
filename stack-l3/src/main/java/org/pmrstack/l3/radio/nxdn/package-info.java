/** Call control for the radios and repeaters of NXDN, DCR and T102. */
package org.pmrstack.l3.radio.nxdn;
