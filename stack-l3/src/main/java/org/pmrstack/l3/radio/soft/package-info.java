/** The software modem behind the frame port, and simulated air. */
package org.pmrstack.l3.radio.soft;
