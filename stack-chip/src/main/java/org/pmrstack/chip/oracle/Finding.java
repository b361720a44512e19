package org.pmrstack.chip.oracle;

/**
 * A difference that has no place yet.
 *
 * @param field empty if none is concerned
 */
record Finding(Stage stage, String field, String detail) {}
