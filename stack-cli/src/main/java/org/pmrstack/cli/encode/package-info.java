/** {@code pmr encode}. */
package org.pmrstack.cli.encode;
