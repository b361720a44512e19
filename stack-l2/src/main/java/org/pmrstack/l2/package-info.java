/** Layer 2: what the frames and PDUs of all systems share. */
package org.pmrstack.l2;
