/** What the receivers of all systems share: tracks of frames, and the record of calls. */
package org.pmrstack.l3.air;
