package org.pmrstack.l2.voice;

/**
 * A voice frame as it came off the air.
 *
 * @param corrected the hard decisions that its two Golay words changed
 * @param ok whether those words decoded well enough to play the frame
 * @param evidenceBits log2 of the odds that this is a voice frame and not random bits
 */
public record ReceivedVoice(VoiceFrame frame, int corrected, boolean ok, double evidenceBits) {}
