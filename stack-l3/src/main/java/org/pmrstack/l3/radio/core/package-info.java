/** Layer 3 on a frame port, as every radio and repeater uses it. */
package org.pmrstack.l3.radio.core;
