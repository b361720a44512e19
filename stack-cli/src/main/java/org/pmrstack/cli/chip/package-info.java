/** {@code pmr chip}. */
package org.pmrstack.cli.chip;
