/** Looks at samples without decoding them: the spectrum, the eye, and why nothing decodes. */
package org.pmrstack.phy.survey;
