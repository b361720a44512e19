/** Follows DMR's bursts, and turns them into messages and calls. */
package org.pmrstack.l3.dmr;
