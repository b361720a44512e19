/** What the composers of all systems share: a transmission is laid out once, as typed frames. */
package org.pmrstack.l3.tx;
