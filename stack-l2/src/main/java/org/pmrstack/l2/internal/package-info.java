/** What the layouts of all systems share. */
package org.pmrstack.l2.internal;
