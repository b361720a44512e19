/** DMR's bursts and their coding (ETSI TS 102 361-1). */
package org.pmrstack.l2.dmr;
