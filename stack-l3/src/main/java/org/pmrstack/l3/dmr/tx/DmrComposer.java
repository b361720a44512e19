package org.pmrstack.l3.dmr.tx;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.pmrstack.l2.AirFrame;
import org.pmrstack.l2.dmr.Burst;
import org.pmrstack.l2.dmr.Centre;
import org.pmrstack.l2.dmr.DataBurst;
import org.pmrstack.l2.dmr.Framer;
import org.pmrstack.l2.dmr.Framing;
import org.pmrstack.l2.dmr.Payload;
import org.pmrstack.l2.dmr.Superframe;
import org.pmrstack.l2.dmr.VoiceBurst;
import org.pmrstack.l2.dmr.app.TextMessage;
import org.pmrstack.l2.dmr.csbk.Csbk;
import org.pmrstack.l2.dmr.data.Packet;
import org.pmrstack.l2.dmr.data.Parties;
import org.pmrstack.l2.dmr.lc.LinkControl;
import org.pmrstack.l2.dmr.lc.ShortLc;
import org.pmrstack.l2.dmr.lc.ShortLc.Activity;
import org.pmrstack.l2.dmr.lc.TalkerAlias;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.dmr.DmrCalls;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.tx.Composer;
import org.pmrstack.l3.tx.SpeechSource;
import org.pmrstack.l3.tx.VoiceTransmission;
import org.pmrstack.phy.SymbolSink;

/**
 * Lays out the bursts of one timeslot, as a handheld or a repeater sends them. A call's details may
 * hold an {@code alias} for a voice call, and a {@code text_format} for a text.
 */
public final class DmrComposer implements Composer {
  /** Frames in which a repeater idles before a call, and holds the slot after it. */
  private static final int LEAD_FRAMES = 4;

  private static final int HANG_FRAMES = 2;
  private static final int TEXT_PREAMBLES = 2;

  private final Framing framing;
  private final int colourCode;

  /** Checks the colour code. */
  public DmrComposer(Framing framing, int colourCode) {
    checkArgument(colourCode >> 4 == 0, "the colour code must be 0 to 15, not %s", colourCode);
    this.framing = framing;
    this.colourCode = colourCode;
  }

  /** Payloads after so many preambles, which give sleeping and scanning radios time to arrive. */
  public static List<Payload> afterPreambles(List<Payload> payloads, CallInfo call, int count) {
    Parties to = DmrCalls.parties(call);
    boolean data = call.service() == CallInfo.Service.DATA;
    List<Payload> all = new ArrayList<>(payloads);
    for (int i = 0; i < count; i++) {
      all.add(
          0, new Csbk.Preamble(data, to.group(), all.size(), to.target(), to.source()).toPayload());
    }
    return all;
  }

  public List<AirFrame> bursts(List<Payload> payloads) {
    return payloads.stream()
        .<AirFrame>map(payload -> new DataBurst(framing.dataSync(), colourCode, payload))
        .toList();
  }

  @Override
  public VoiceTransmission voice(CallInfo call, SpeechSource speech) {
    LinkControl lc = DmrCalls.linkControl(call);
    List<List<Centre>> superframes =
        embeddedLcs(lc, call).stream()
            .map(embedded -> Superframe.centres(framing.voiceSync(), colourCode, embedded.toBits()))
            .toList();
    return new VoiceTransmission(bursts(List.of(lc.toHeader())), speech) {
      @Override
      protected int speechIn(int index) {
        return VoiceBurst.FRAMES;
      }

      @Override
      protected AirFrame body(int index, List<VoiceFrame> voice) {
        List<Centre> centres = superframes.get(index / Superframe.BURSTS % superframes.size());
        return new VoiceBurst(centres.get(index % Superframe.BURSTS), voice);
      }

      @Override
      protected boolean mayEndAfter(int frames) {
        return frames > 0 && frames % Superframe.BURSTS == 0;
      }

      @Override
      protected List<AirFrame> closing(int frames) {
        return bursts(Collections.nCopies(1 + hangFrames(), lc.toTerminator()));
      }
    };
  }

  @Override
  public List<AirFrame> text(CallInfo call, String text) {
    Packet packet = new TextMessage(formatOf(call), text).toPacket(DmrCalls.parties(call));
    List<Payload> payloads = afterPreambles(packet.toPayloads(), call, TEXT_PREAMBLES);
    payloads.addAll(Collections.nCopies(hangFrames(), Payload.IDLE));
    return bursts(payloads);
  }

  @Override
  public Consumer<AirFrame> keyUp(CallInfo call, SymbolSink air) {
    Framer framer = new Framer(framing, colourCode, air);
    for (int i = 0; framing == Framing.REPEATER && i < LEAD_FRAMES; i++) {
      framer.send(Payload.IDLE);
    }
    int hash = ShortLc.ActivityUpdate.hash(call.target().orElseThrow());
    framer.announce(new ShortLc.ActivityUpdate(activityOf(call), Activity.NONE, hash, 0).toBits());
    return burst -> framer.send((Burst) burst);
  }

  private int hangFrames() {
    return framing == Framing.REPEATER ? HANG_FRAMES : 0;
  }

  /** The call's own link control comes every other superframe at least, for late entry. */
  private static List<LinkControl> embeddedLcs(LinkControl lc, CallInfo call) {
    return call.alias().isEmpty()
        ? List.of(lc)
        : TalkerAlias.of(call.alias().get()).parts().stream()
            .flatMap(part -> Stream.of(lc, part))
            .toList();
  }

  private static Activity activityOf(CallInfo call) {
    boolean group = call.group().orElse(false);
    if (call.service() == CallInfo.Service.DATA) {
      return group ? Activity.GROUP_DATA : Activity.INDIVIDUAL_DATA;
    } else if (call.has(CallInfo.Flag.EMERGENCY)) {
      return group ? Activity.EMERGENCY_GROUP_VOICE : Activity.EMERGENCY_INDIVIDUAL_VOICE;
    }
    return group ? Activity.GROUP_VOICE : Activity.INDIVIDUAL_VOICE;
  }

  private static TextMessage.Format formatOf(CallInfo call) {
    String name = call.details().getOrDefault("text_format", "motorola").toString();
    for (TextMessage.Format format : TextMessage.Format.values()) {
      if (format.name().equalsIgnoreCase(name)) {
        return format;
      }
    }
    String known = Arrays.toString(TextMessage.Format.values()).toLowerCase(Locale.ROOT);
    throw new IllegalArgumentException("text_format must be one of " + known + ", not " + name);
  }
}
