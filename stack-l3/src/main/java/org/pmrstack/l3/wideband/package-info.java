/** Finds and receives every channel in a wide band. */
package org.pmrstack.l3.wideband;
