/**
 * What a host's commands should put on air. It shares no code with the emulators, so each checks
 * the other.
 */
package org.pmrstack.chip.oracle.expect;
