/** DMR's data packets: headers, segmentation and reassembly. */
package org.pmrstack.l2.dmr.data;
