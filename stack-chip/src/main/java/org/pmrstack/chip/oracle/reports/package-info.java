/** Holds a receiving chip's reports against the signal that it was fed. */
package org.pmrstack.chip.oracle.reports;
