/** The frames and messages of Japan's ARIB STD-T98 (DCR) and STD-T102. */
package org.pmrstack.l2.arib;
