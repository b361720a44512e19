/** {@code pmr inspect} and its report. */
package org.pmrstack.cli.inspect;
