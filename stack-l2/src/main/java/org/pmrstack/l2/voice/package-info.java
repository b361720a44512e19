/** AMBE+2 voice frames and their FEC. */
package org.pmrstack.l2.voice;
