package org.pmrstack.l2.dmr.csbk;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l2.Layout;
import org.pmrstack.l2.dmr.lc.SystemCode;
import org.pmrstack.l2.internal.FeatureSets;
import org.pmrstack.l2.internal.Fields;
import org.pmrstack.l2.internal.ValueNames;

/** C_BCAST: what a Tier III control channel tells all radios (TS 102 361-4 clause 7.2.19). */
public interface Announcement extends Tier3 {
  /** The control channel that speaks. */
  Access access();

  @Override
  default Map<String, Object> fields() {
    return new Fields(access().system().fields()).putAll(Tier3.super.fields()).build();
  }

  private static <R extends Record> Layout.Builder<R> start(Class<R> type, int kind) {
    return CsbkLayouts.start(type, 40, FeatureSets.STANDARD).constant("kind", 5, kind);
  }

  private static <R extends Record> Layout<R> otherSite(Layout.Builder<R> start) {
    return start
        .unsigned("neighbourCode", 14)
        .nested("access")
        .unsigned("linkState", 2)
        .unsigned("details", 10)
        .unsigned("channel", 12)
        .build(BITS);
  }

  /** Adds up to two control channels to the radios' hunt list, or withdraws them; 0 is none. */
  record ControlChannels(
      int colourCode1,
      int colourCode2,
      boolean withdraw1,
      boolean withdraw2,
      Access access,
      int channel1,
      int channel2)
      implements Announcement {
    static final Layout<ControlChannels> LAYOUT =
        start(ControlChannels.class, 0)
            .reserved(4)
            .unsigned("colourCode1", 4)
            .unsigned("colourCode2", 4)
            .flag("withdraw1")
            .flag("withdraw2")
            .nested("access")
            .unsigned("channel1", 12)
            .unsigned("channel2", 12)
            .build(BITS);
  }

  /** The longest calls allowed, as the tokens of annex A.1; 0 leaves it to the radio. */
  record CallTimers(
      int emergencyTimer, int packetTimer, Access access, int radioTimer, int lineTimer)
      implements Announcement {
    static final Layout<CallTimers> LAYOUT =
        start(CallTimers.class, 1)
            .unsigned("emergencyTimer", 9)
            .unsigned("packetTimer", 5)
            .nested("access")
            .unsigned("radioTimer", 12)
            .unsigned("lineTimer", 12)
            .build(BITS);
  }

  /** Names another site's control channel. */
  interface OtherSite extends Announcement {
    /** The 14 bits of its {@link SystemCode}. */
    int neighbourCode();

    /** On Capacity Max, 3 if its link is up and 2 if it is down. */
    int linkState();

    /** Ten bits whose meaning differs between editions of the standard. */
    int details();

    int channel();

    default SystemCode neighbour() {
      return SystemCode.of(neighbourCode());
    }

    @Override
    default Map<String, Object> fields() {
      return new Fields(Announcement.super.fields())
          .put("neighbour_network", neighbour().network())
          .put("neighbour_site", neighbour().site())
          .build();
    }
  }

  /** Invites radios to measure another site's signal. */
  record VoteNow(int neighbourCode, Access access, int linkState, int details, int channel)
      implements OtherSite {
    static final Layout<VoteNow> LAYOUT = otherSite(start(VoteNow.class, 2));
  }

  /** A neighbouring site. */
  record AdjacentSite(int neighbourCode, Access access, int linkState, int details, int channel)
      implements OtherSite {
    static final Layout<AdjacentSite> LAYOUT = otherSite(start(AdjacentSite.class, 6));
  }

  /**
   * The date and time. A day, month or day of the week (1 is Sunday) of 0 is not given.
   *
   * @param utcOffsetHours 31 if not given
   */
  record LocalTime(
      int day,
      int month,
      int utcOffsetHours,
      Access access,
      int hours,
      int minutes,
      int seconds,
      int dayOfWeek,
      int utcOffsetQuarters)
      implements Announcement {
    static final Layout<LocalTime> LAYOUT =
        start(LocalTime.class, 3)
            .unsigned("day", 5)
            .unsigned("month", 4)
            .unsigned("utcOffsetHours", 5)
            .nested("access")
            .unsigned("hours", 5)
            .unsigned("minutes", 6)
            .unsigned("seconds", 6)
            .unsigned("dayOfWeek", 3)
            .unsigned("utcOffsetQuarters", 2)
            .reserved(2)
            .build(BITS);
  }

  /** Asks radios to register again within a window, coded as in table 7.74. */
  record MassRegistration(int window, int mask, Access access, int target) implements Announcement {
    static final Layout<MassRegistration> LAYOUT =
        start(MassRegistration.class, 4)
            .reserved(5)
            .unsigned("window", 4)
            .unsigned("mask", 5)
            .nested("access")
            .unsigned("target", 24)
            .build(BITS);
  }

  /**
   * Any other kind. Kind 5 heads an {@link Mbc} that gives a channel's frequencies. Kind 7, of
   * later editions, says whether the channel is about to hibernate and radios must subscribe to
   * groups.
   */
  record Raw(int kind, int parameters1, Access access, int parameters2) implements Announcement {
    static final Layout<Announcement.Raw> LAYOUT =
        CsbkLayouts.start(Announcement.Raw.class, 40, FeatureSets.STANDARD)
            .type("announcement")
            .unsigned("kind", 5, ValueNames.of("5=channel_frequency 7=site_parameters"))
            .unsigned("parameters1", 14)
            .nested("access")
            .unsigned("parameters2", 24)
            .derived("channel", raw -> raw.kind == 5 ? raw.parameters2 & 0xFFF : null)
            .derived("hibernating", raw -> raw.siteParameter(1))
            .derived("group_subscription", raw -> raw.siteParameter(16))
            .build(BITS);

    private @Nullable Boolean siteParameter(int bit) {
      return kind == 7 ? (parameters2 >> (23 - bit) & 1) == 1 : null;
    }
  }
}
