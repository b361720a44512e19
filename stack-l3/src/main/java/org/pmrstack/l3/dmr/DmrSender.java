package org.pmrstack.l3.dmr;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Iterators;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.pmrstack.l2.dmr.Framer;
import org.pmrstack.l2.dmr.Framing;
import org.pmrstack.l2.dmr.Payload;
import org.pmrstack.l2.dmr.Superframe;
import org.pmrstack.l2.dmr.app.TextMessage;
import org.pmrstack.l2.dmr.csbk.Csbk;
import org.pmrstack.l2.dmr.data.Parties;
import org.pmrstack.l2.dmr.lc.LinkControl;
import org.pmrstack.l2.dmr.lc.ShortLc;
import org.pmrstack.l2.dmr.lc.TalkerAlias;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.air.Sender;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SymbolSink;

/**
 * Sends whole calls as a handheld or a repeater does. A call's details may hold an {@code alias}
 * for a voice call, and a {@code text_format} for a text.
 */
public final class DmrSender implements Sender {
  /** Frames in which a repeater idles before a call, and holds the slot after it. */
  private static final int LEAD_FRAMES = 4;

  private static final int HANG_FRAMES = 2;
  private static final int PREAMBLES = 2;

  private final Framing framing;
  private final int colourCode;

  /** Checks the colour code. */
  public DmrSender(int colourCode, boolean repeater) {
    checkArgument(colourCode >> 4 == 0, "the colour code must be 0 to 15, not %s", colourCode);
    this.colourCode = colourCode;
    framing = repeater ? Framing.REPEATER : Framing.HANDHELD;
  }

  @Override
  public void sendVoice(CallInfo call, Iterator<VoiceFrame> speech, SymbolSink air) {
    LinkControl.VoiceUser lc = DmrCalls.linkControl(call);
    Iterator<Bits> embedded = Iterators.cycle(embeddedLcs(lc, call));

    Framer framer = start(air, activityOf(lc.group(), lc.options().emergency()), lc.target());
    framer.send(lc.toHeader());
    Iterator<List<VoiceFrame>> superframes = Iterators.partition(speech, Superframe.FRAMES);
    do {
      List<VoiceFrame> frames = superframes.hasNext() ? superframes.next() : List.of();
      Superframe.bursts(framing.voiceSync(), colourCode, embedded.next(), frames)
          .forEach(framer::send);
    } while (superframes.hasNext());
    framer.send(lc.toTerminator());
    repeat(framer, lc.toTerminator(), HANG_FRAMES);
  }

  @Override
  public void sendText(CallInfo call, String text, SymbolSink air) {
    Parties parties = DmrCalls.parties(call);
    List<Payload> payloads = new TextMessage(formatOf(call), text).toPacket(parties).toPayloads();
    Framer framer =
        start(
            air,
            parties.group() ? ShortLc.Activity.GROUP_DATA : ShortLc.Activity.INDIVIDUAL_DATA,
            parties.target());
    for (int left = PREAMBLES - 1; left >= 0; left--) {
      framer.send(
          new Csbk.Preamble(
                  true, parties.group(), left + payloads.size(), parties.target(), parties.source())
              .toPayload());
    }
    payloads.forEach(framer::send);
    repeat(framer, Payload.IDLE, HANG_FRAMES);
  }

  private Framer start(SymbolSink air, ShortLc.Activity activity, int target) {
    Framer framer = new Framer(framing, colourCode, air);
    repeat(framer, Payload.IDLE, LEAD_FRAMES);
    framer.announce(
        new ShortLc.ActivityUpdate(
                activity, ShortLc.Activity.NONE, ShortLc.ActivityUpdate.hash(target), 0)
            .toBits());
    return framer;
  }

  /** What only a repeater sends. */
  private void repeat(Framer framer, Payload payload, int frames) {
    for (int i = 0; framing == Framing.REPEATER && i < frames; i++) {
      framer.send(payload);
    }
  }

  /** The call's own link control comes every other superframe at least, for late entry. */
  private static List<Bits> embeddedLcs(LinkControl lc, CallInfo call) {
    Object alias = call.details().get("alias");
    return alias == null
        ? List.of(lc.toBits())
        : TalkerAlias.of(alias.toString()).parts().stream()
            .flatMap(part -> Stream.of(lc.toBits(), part.toBits()))
            .toList();
  }

  private static ShortLc.Activity activityOf(boolean group, boolean emergency) {
    if (emergency) {
      return group
          ? ShortLc.Activity.EMERGENCY_GROUP_VOICE
          : ShortLc.Activity.EMERGENCY_INDIVIDUAL_VOICE;
    }
    return group ? ShortLc.Activity.GROUP_VOICE : ShortLc.Activity.INDIVIDUAL_VOICE;
  }

  private static TextMessage.Format formatOf(CallInfo call) {
    String name = call.details().getOrDefault("text_format", "motorola").toString();
    return Arrays.stream(TextMessage.Format.values())
        .filter(format -> format.name().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "text_format must be one of "
                        + Arrays.toString(TextMessage.Format.values()).toLowerCase(Locale.ROOT)
                        + ", not "
                        + name));
  }
}
