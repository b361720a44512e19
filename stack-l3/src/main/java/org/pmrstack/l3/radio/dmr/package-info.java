/** Call control for DMR's radios and repeaters. */
package org.pmrstack.l3.radio.dmr;
