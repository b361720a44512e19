/** Events as JSON Lines, and calls as CSV. */
package org.pmrstack.io.log;
