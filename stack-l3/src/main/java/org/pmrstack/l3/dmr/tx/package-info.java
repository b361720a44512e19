/** Lays out DMR's transmissions. */
package org.pmrstack.l3.dmr.tx;
