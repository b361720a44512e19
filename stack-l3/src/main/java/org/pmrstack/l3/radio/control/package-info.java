/** The call control that all systems share: time, channel access and retries. */
package org.pmrstack.l3.radio.control;
