/** The packets and fields of the Sicomm CT3258 and SCT3288. */
package org.pmrstack.chip.sicomm;
