package org.pmrstack.phy.demod;

/** A span that has given a frame beyond doubt, and how it was read. */
record Confirmation(Detectors detectors, Span span, Detection detection) {}
