package org.pmrstack.l2.dmr;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.phy.Bits;

/** Six voice bursts, A to F, of which B to E carry a link control message (clause 7.1.3). */
public final class Superframe {
  /** The bursts in a superframe. */
  public static final int BURSTS = 6;

  /** The voice frames in a superframe. */
  public static final int FRAMES = BURSTS * VoiceBurst.FRAMES;

  private Superframe() {}

  /** The centres of bursts A to F, for 72 bits of link control. F has the null message. */
  public static List<Centre> centres(Sync voiceSync, int colourCode, Bits linkControl) {
    checkArgument(voiceSync.isVoice(), "%s is no voice sync word", voiceSync);
    Bits coded = DmrCodes.EMBEDDED_LC.encode(linkControl);
    ImmutableList.Builder<Centre> centres = ImmutableList.<Centre>builder().add(voiceSync);
    for (int i = 0; i < 4; i++) {
      Bits fragment = coded.slice(i * Embedded.FRAGMENT_BITS, (i + 1) * Embedded.FRAGMENT_BITS);
      centres.add(new Embedded(colourCode, false, Lcss.ofFragment(i), fragment));
    }
    return centres.add(Embedded.empty(colourCode)).build();
  }

  /** Bursts A to F, for up to 18 voice frames. Silence fills what they leave. */
  public static List<VoiceBurst> bursts(
      Sync voiceSync, int colourCode, Bits linkControl, List<VoiceFrame> speech) {
    checkArgument(
        speech.size() <= FRAMES, "a superframe has 18 voice frames, not %s", speech.size());
    List<VoiceFrame> frames = new ArrayList<>(speech);
    frames.addAll(Collections.nCopies(FRAMES - speech.size(), VoiceFrame.SILENCE));
    List<Centre> centres = centres(voiceSync, colourCode, linkControl);
    List<List<VoiceFrame>> triples = Lists.partition(frames, VoiceBurst.FRAMES);
    return IntStream.range(0, BURSTS)
        .mapToObj(i -> new VoiceBurst(centres.get(i), triples.get(i)))
        .toList();
  }
}
