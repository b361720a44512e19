/** The {@code pmr} command. */
package org.pmrstack.cli;
