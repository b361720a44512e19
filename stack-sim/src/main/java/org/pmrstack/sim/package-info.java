/** The laboratory: error rates of codes and modems, by Monte Carlo runs. */
package org.pmrstack.sim;
