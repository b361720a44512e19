/** Radios and repeaters, and a simulated channel to join them. */
package org.pmrstack.l3.radio;
