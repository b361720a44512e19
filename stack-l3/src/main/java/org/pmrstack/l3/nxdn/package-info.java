/** Follows the frames of NXDN, DCR and T102, and turns them into messages and calls. */
package org.pmrstack.l3.nxdn;
