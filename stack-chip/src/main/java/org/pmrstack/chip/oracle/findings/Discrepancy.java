package org.pmrstack.chip.oracle.findings;

import org.pmrstack.chip.oracle.Stage;

/**
 * A difference that has no place yet.
 *
 * @param field empty if none is concerned
 */
public record Discrepancy(Stage stage, String field, String detail) {}
