/** Steers a tuner: after the calls of a trunked site, or through a list of frequencies. */
package org.pmrstack.l3.follow;
