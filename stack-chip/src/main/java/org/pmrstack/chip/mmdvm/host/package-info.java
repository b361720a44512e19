/** The host's side of an MMDVM link, which puts a board on the frame port. */
package org.pmrstack.chip.mmdvm.host;
