/** {@code pmr demo}. */
package org.pmrstack.cli.demo;
