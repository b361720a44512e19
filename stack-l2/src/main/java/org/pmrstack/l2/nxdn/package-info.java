/** NXDN's frames, messages and their coding (NXDN TS 1-A). */
package org.pmrstack.l2.nxdn;
