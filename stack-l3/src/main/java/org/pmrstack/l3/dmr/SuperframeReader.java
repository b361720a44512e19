package org.pmrstack.l3.dmr;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l2.Received;
import org.pmrstack.l2.dmr.Embedded;
import org.pmrstack.l2.dmr.Lcss;
import org.pmrstack.l2.dmr.ReverseChannel;
import org.pmrstack.l2.dmr.SingleBurst;
import org.pmrstack.l2.dmr.Superframe;
import org.pmrstack.l3.air.Reception;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;
import org.pmrstack.phy.Timestamp;

/** Gives voice bursts their places, A to F, and collects what their centres carry. */
final class SuperframeReader {
  private static final List<String> KINDS =
      List.of("voice_a", "voice_b", "voice_c", "voice_d", "voice_e", "voice_f");
  private static final int UNKNOWN = SpeechOwner.UNKNOWN_PLACE;
  private static final int E = 4;
  private static final int F = 5;
  private static final double FRAME_SECONDS = 2 * DmrTracker.SLOT_SECONDS;
  private static final int MAX_GAP_FRAMES = 18;
  private static final SoftBits ERASED = SoftBits.of(new float[Embedded.FRAGMENT_BITS]);

  private final Reporter out;
  private final VoiceCalls calls;
  private final EmbeddedLcReader embeddedLc;
  private final SoftBits[] fragments = {ERASED, ERASED, ERASED, ERASED};
  private int collected;
  private @Nullable Timestamp superframeStart;
  private int place = UNKNOWN;
  private double lastSeconds;
  private int lastCleanColourCode = -1;

  SuperframeReader(Reporter out, Restriction restriction, VoiceCalls calls) {
    this.out = out;
    this.calls = calls;
    embeddedLc = new EmbeddedLcReader(restriction);
  }

  void accept(ReceivedBurst.Voice heard, Reception reception) {
    Received<Embedded> embedded = heard.embedded();
    advance(embedded, reception);
    int corrected = 0;
    boolean ok = true;
    if (embedded != null) {
      out.hearColourCode(
          embedded.value().colourCode(),
          embedded.corrected() == 0 && out.channel().code().isEmpty());
      corrected = embedded.corrected();
    }
    for (int i = 0; i < heard.speech().size(); i++) {
      corrected += heard.speech().get(i).corrected();
      ok &= heard.speech().get(i).ok();
    }
    Optional<Bits> payload =
        embedded == null ? Optional.empty() : Optional.of(embedded.value().fragment());
    out.frame(
        reception,
        place == UNKNOWN ? "voice" : KINDS.get(place),
        ok,
        corrected,
        payload,
        heard.speech());
    calls.owner().speech(reception, place);
    noteColourCode(embedded);
    if (place > 0 && place <= E) {
      fragments[place - 1] = heard.centre().slice(8, 8 + Embedded.FRAGMENT_BITS);
      collected++;
    } else if (embedded != null && embedded.value().reverseChannel()) {
      reverseChannel(heard.centre(), reception);
    }
    if (place >= E) {
      readLinkControl(reception);
    }
    if (place == F && embedded != null && carriesSingleBurst(embedded.value())) {
      SingleBurst.decode(heard.centre())
          .ifPresent(message -> calls.singleBurst(message, reception));
    }
  }

  void reverseChannel(SoftBits centre, Reception reception) {
    Received<ReverseChannel> command = ReverseChannel.decode(centre);
    if (command.evidenceBits() > BurstDecoder.MIN_LOG2_ODDS_OF_BURST) {
      out.message(reception.start(), command.value(), command.value().toBits(), true);
    }
  }

  /** A call has started or ended, so nothing collected so far belongs with what comes. */
  void clear() {
    place = UNKNOWN;
    forgetFragments();
    embeddedLc.clear();
  }

  /** The code is sure once two bursts in a row that needed no correction agree on it. */
  private void noteColourCode(@Nullable Received<Embedded> embedded) {
    if (embedded != null && embedded.corrected() == 0) {
      int code = embedded.value().colourCode();
      if (code == lastCleanColourCode) {
        calls.owner().hearColourCode(code);
      }
      lastCleanColourCode = code;
    }
  }

  /** Counts on from the last burst, unless the burst itself clearly says otherwise. */
  private void advance(@Nullable Received<Embedded> embedded, Reception reception) {
    double seconds = reception.start().seconds();
    // Rounded down, because the second copy of a burst in continuous mode is half a frame late.
    int frames =
        Math.max(1, (int) Math.min(MAX_GAP_FRAMES, (seconds - lastSeconds) / FRAME_SECONDS + 0.25));
    int counted =
        place == UNKNOWN || frames == MAX_GAP_FRAMES
            ? UNKNOWN
            : (place + frames) % Superframe.BURSTS;
    int next = embedded == null ? 0 : placeOf(embedded, counted);
    if (next <= place || place + frames >= Superframe.BURSTS || superframeStart == null) {
      forgetFragments();
      superframeStart = reception.start();
    }
    place = next;
    lastSeconds = seconds;
  }

  /** A word of so few ones is the null message, which nearly every burst F carries. */
  private static boolean carriesSingleBurst(Embedded centre) {
    return centre.lcss() == Lcss.SINGLE
        && !centre.reverseChannel()
        && centre.fragment().weight() > 4;
  }

  private static int placeOf(Received<Embedded> embedded, int counted) {
    if (counted != UNKNOWN && embedded.corrected() > 1) {
      return counted;
    }
    return switch (embedded.value().lcss()) {
      case FIRST -> 1;
      case LAST -> E;
      case SINGLE -> F;
      case CONTINUATION -> counted == 2 || counted == 3 ? counted : UNKNOWN;
    };
  }

  private void readLinkControl(Reception reception) {
    Timestamp since = superframeStart;
    if (collected >= 3 && since != null) {
      EmbeddedLcReader.Read read = embeddedLc.read(SoftBits.concat(fragments), lastSeconds);
      if (read != null) {
        calls.embedded(read.bits(), read.verified(), since, reception);
      }
    }
    forgetFragments();
  }

  private void forgetFragments() {
    Arrays.fill(fragments, ERASED);
    collected = 0;
  }
}
