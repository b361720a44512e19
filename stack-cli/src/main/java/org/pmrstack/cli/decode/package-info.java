/** {@code pmr decode}. */
package org.pmrstack.cli.decode;
