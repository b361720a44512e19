/** DMR's full and short link control. */
package org.pmrstack.l2.dmr.lc;
