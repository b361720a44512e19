/** Codes that are read from files, and decoders that suit any binary linear code. */
package org.pmrstack.sim.code;
