/** {@code pmr sim} and {@code pmr fec}. */
package org.pmrstack.cli.lab;
