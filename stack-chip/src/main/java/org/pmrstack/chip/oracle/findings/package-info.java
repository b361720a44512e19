/**
 * What every check reports in: findings, the usual mistakes, and the ledger that makes a verdict of
 * them.
 */
package org.pmrstack.chip.oracle.findings;
