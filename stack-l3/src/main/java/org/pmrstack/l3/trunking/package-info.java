/** What a control channel says of its site. */
package org.pmrstack.l3.trunking;
