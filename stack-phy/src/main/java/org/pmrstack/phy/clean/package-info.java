/**
 * Takes out of IQ what is not the signal: clicks and steady carriers. Each stage leaves a clean
 * input as it is.
 */
package org.pmrstack.phy.clean;
