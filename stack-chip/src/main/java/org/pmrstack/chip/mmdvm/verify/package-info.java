/** Holds a log of an MMDVM's link against the signal that the modem sent, or was fed. */
package org.pmrstack.chip.mmdvm.verify;
