/** MMDVM boards, the modem of most hotspots and amateur repeaters: a driver and an emulator. */
package org.pmrstack.chip.mmdvm;
