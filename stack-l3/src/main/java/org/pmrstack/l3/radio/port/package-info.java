/** The frame port: timed, typed frames between layer 3 and a modem or a chip. */
package org.pmrstack.l3.radio.port;
