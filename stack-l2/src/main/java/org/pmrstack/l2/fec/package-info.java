/** Codes, CRCs, interleavers and scramblers. It knows no protocol. */
package org.pmrstack.l2.fec;
