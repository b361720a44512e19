/** Receives analogue FM calls and their signalling. */
package org.pmrstack.l3.analog;
