/** DMR's control blocks, standard and makers' own. */
package org.pmrstack.l2.dmr.csbk;
