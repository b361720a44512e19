package org.pmrstack.chip.log;

import java.util.OptionalDouble;
import java.util.OptionalInt;

/**
 * Where something stands in a log.
 *
 * @param line counted from 1; a binary log has none
 * @param seconds the log's own time stamp, if it has one
 */
public record Place(OptionalInt line, OptionalDouble seconds) {}
