/** Live sources of samples on the network. */
package org.pmrstack.io.live;
