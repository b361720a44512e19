/** What a receiver reports: frames, messages and calls. */
package org.pmrstack.l3.event;
