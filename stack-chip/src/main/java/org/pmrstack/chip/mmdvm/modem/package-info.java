/** The modem's side of an MMDVM link, on the software modem. */
package org.pmrstack.chip.mmdvm.modem;
