/** Layer 3: the receiver and the transmitter. */
package org.pmrstack.l3;
