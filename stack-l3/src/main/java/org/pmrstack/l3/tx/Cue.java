package org.pmrstack.l3.tx;

import java.util.List;
import org.pmrstack.l2.AirFrame;

/** Frames that follow one another in one slot, and the time at which the first is due. */
public record Cue(double seconds, List<? extends AirFrame> frames) {}
