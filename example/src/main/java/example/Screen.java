package example;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.pmrstack.l2.dmr.csbk.Tier3;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.CallStart;
import org.pmrstack.l3.event.CallUpdate;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.event.LiveEvent;
import org.pmrstack.l3.event.Message;
import org.pmrstack.l3.event.SyncChange;
import org.pmrstack.l3.event.TaggedEvent;
import org.pmrstack.l3.trunking.SiteChange;
import org.pmrstack.phy.SignalLevel;

/** What a window would show, as lines of text. */
final class Screen {
  private static final int READINGS_PER_LINE = 5;

  /** The 20 ms of speech that each call under way has had. A vocoder would be fed here. */
  private final Map<Long, Integer> speech = new HashMap<>();

  private Map<String, Object> lastGrant = Map.of();
  private int readings;

  void showMeter(double levelDb) {
    if (++readings % READINGS_PER_LINE == 0) {
      int bars = (int) Math.max(0, Math.min(20, (levelDb + 60) / 3));
      System.out.printf(Locale.ROOT, "%22s[%-20s] %.0f dB%n", "", "#".repeat(bars), levelDb);
    }
  }

  void show(LiveEvent live, double frequencyHz) {
    String text = null;
    if (live instanceof SyncChange sync) {
      text = sync.locked() ? "sync: " + sync.channel().protocol() : "sync lost";
    } else if (live instanceof SiteChange site) {
      text = site.id().map(id -> "site " + id.site()).orElse(null);
    } else if (live instanceof CallUpdate update) {
      text = "call " + update.id() + " is now " + parties(update.info());
    } else if (live instanceof TaggedEvent tagged) {
      text = describe(tagged, tagged.callId().orElse(0));
    }
    if (text != null) {
      System.out.printf(
          Locale.ROOT, "%6.2f  %.4f MHz  %s%n", live.time().seconds(), frequencyHz / 1e6, text);
    }
  }

  private String describe(TaggedEvent tagged, long id) {
    if (tagged.event() instanceof CallStart start) {
      speech.put(id, 0);
      return "call " + id + " starts: " + parties(start.info());
    } else if (tagged.event() instanceof Frame frame) {
      speech.computeIfPresent(id, (key, frames) -> frames + frame.voice().size());
    } else if (tagged.event() instanceof Call) {
      double snrDb = tagged.level().map(SignalLevel::snrDb).orElse(Double.NaN);
      return String.format(
          Locale.ROOT,
          "call %d ends: %.1f s of speech, SNR %.0f dB",
          id,
          speech.remove(id) * 0.02,
          snrDb);
    } else if (tagged.event() instanceof Message message
        && message.pdu() instanceof Tier3.ChannelGrant
        && !message.fields().equals(lastGrant)) {
      lastGrant = message.fields();
      return message.pdu().type() + " " + lastGrant;
    }
    return null;
  }

  /** An alias is text from the air, so it is kept from steering the terminal. */
  private static String parties(CallInfo call) {
    return call.source().orElse(0)
        + call.alias().map(alias -> " (" + alias.replaceAll("\\p{C}", "?") + ")").orElse("")
        + " -> "
        + call.target().orElse(0);
  }
}
