/** Call control for dPMR's radios and repeaters. */
package org.pmrstack.l3.radio.dpmr;
