/** Runs any input through the receiver that suits it. */
package org.pmrstack.io.decode;
