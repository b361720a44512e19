/** Call control for analogue FM. */
package org.pmrstack.l3.radio.analog;
