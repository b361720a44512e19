/** What stands between the trackers and a listener: the live model, the taps and the guard. */
package org.pmrstack.l3.live;
