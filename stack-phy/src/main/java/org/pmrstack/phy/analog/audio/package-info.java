/** The processing of analogue speech. */
package org.pmrstack.phy.analog.audio;
