/** The options, streams and errors that subcommands share. */
package org.pmrstack.cli.common;
