package org.pmrstack.l3.radio;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Sets;
import com.google.common.primitives.Ints;
import java.lang.System.Logger.Level;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l3.ScramblerKey;
import org.pmrstack.l3.dial.Dialler;
import org.pmrstack.l3.dial.NumberingPlan;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.analog.FmVoice;
import org.pmrstack.phy.analog.SubAudio;

/** Who a radio is and how it uses its channel. Immutable; the builder explains each setting. */
public final class RadioSettings {
  /** How a radio reaches the others. */
  public enum Mode {
    /** Radio to radio; whoever sends sets the timing. */
    DIRECT,
    /** DMR radio to radio, with two calls on the two slots. */
    TDMA_DIRECT,
    REPEATER
  }

  /** When a radio may start to send (ETSI TS 102 361-1 clause 5.2.1). */
  public enum Access {
    IMPOLITE,
    /** Not over a transmission that has the radio's own code. */
    POLITE_TO_OWN_CODE,
    /** Not over any carrier. */
    POLITE_TO_ALL
  }

  /** The share of packet data's bits that are not FEC. */
  public enum DataRate {
    /** In dPMR, type 2 data. */
    HALF,
    /** In dPMR, type 2 data too. */
    THREE_QUARTERS,
    /** In dPMR, type 1 data. */
    FULL
  }

  /** ETSI TS 102 361-1 table A.1. */
  private static final int LAST_DMR_ID = 0xFFFCDF;

  private final Builder values;

  private RadioSettings(Builder values) {
    this.values = values;
  }

  /**
   * Starts the settings of a radio.
   *
   * @param id its own address, as the number on air; DCR sends it as the call sign, and T102 and
   *     analogue FM not at all
   */
  public static Builder builder(Protocol protocol, int id) {
    return new Builder(protocol, id);
  }

  /** Starts the settings of a DMR or dPMR radio, with a dialler's plan, number and groups. */
  public static Builder builder(Dialler dialler) {
    Protocol protocol = dialler.plan() == NumberingPlan.DMR ? Protocol.DMR : Protocol.DPMR;
    Builder builder = new Builder(protocol, dialler.ownAddress());
    builder.dialler = dialler;
    return builder.groups(Ints.toArray(dialler.groups()));
  }

  /** The default settings, with these groups. */
  public static RadioSettings of(Protocol protocol, int id, int... groups) {
    return builder(protocol, id).groups(groups).build();
  }

  public Protocol protocol() {
    return values.protocol;
  }

  public int id() {
    return values.id;
  }

  public Set<Integer> groups() {
    return values.groups;
  }

  /**
   * How a DMR or dPMR radio dials and matches. Unless a dialler was given, DMR's addresses are
   * plain numbers without wildcards, and dPMR has configured addressing with the newer all-calls.
   */
  public Optional<Dialler> dialler() {
    return Optional.ofNullable(values.dialler)
        .map(d -> d.withGroupAddresses(List.copyOf(groups())));
  }

  public int code() {
    return values.code;
  }

  public Mode mode() {
    return values.mode;
  }

  public int slot() {
    return values.slot;
  }

  public Access access() {
    return values.access;
  }

  public boolean muteUnmatched() {
    return values.muteUnmatched;
  }

  public boolean acceptsCalls() {
    return values.acceptsCalls;
  }

  public boolean fullDuplex() {
    return values.fullDuplex;
  }

  public int powerSaveHeaders() {
    return values.powerSaveHeaders;
  }

  public DataRate dataRate() {
    return values.dataRate;
  }

  public boolean mixed() {
    return values.mixed;
  }

  public Optional<SubAudio> subAudio() {
    return Optional.ofNullable(values.subAudio);
  }

  public FmVoice analogVoice() {
    return values.analogVoice;
  }

  public Optional<ScramblerKey> scramblerKey() {
    return Optional.ofNullable(values.scramblerKey);
  }

  /** A timer's value. */
  public double seconds(RadioTimer timer) {
    return values.timers.getOrDefault(timer, timer.defaultSeconds());
  }

  /** What a radio must be able to do in order to take these settings. */
  public Set<Capability> needs() {
    Set<Capability> needs = EnumSet.noneOf(Capability.class);
    if (mode() != Mode.DIRECT) {
      needs.add(mode() == Mode.REPEATER ? Capability.REPEATER : Capability.TDMA_DIRECT);
    }
    if (access() != Access.IMPOLITE) {
      needs.add(Capability.POLITE_ACCESS);
    }
    if (fullDuplex()) {
      needs.add(Capability.FULL_DUPLEX);
    }
    if (powerSaveHeaders() > 0) {
      needs.add(Capability.POWER_SAVE);
    }
    if (mixed()) {
      needs.add(Capability.MIXED);
    }
    if (mixed() || protocol() == Protocol.ANALOG) {
      needs.add(Capability.ANALOG);
    }
    return Sets.immutableEnumSet(needs);
  }

  /** Collects the settings. A value that the system cannot carry is refused at once. */
  public static final class Builder {
    private final Protocol protocol;
    private final int id;
    private @Nullable Dialler dialler;
    private Set<Integer> groups = Set.of();
    private int code = 1;
    private Mode mode = Mode.DIRECT;
    private int slot = 1;
    private Access access = Access.IMPOLITE;
    private boolean muteUnmatched = true;
    private boolean acceptsCalls = true;
    private boolean fullDuplex;
    private int powerSaveHeaders;
    private DataRate dataRate = DataRate.HALF;
    private @Nullable ScramblerKey scramblerKey;
    private boolean mixed;
    private @Nullable SubAudio subAudio;
    private FmVoice analogVoice = FmVoice.NARROW;
    private Map<RadioTimer, Double> timers = Map.of();

    private Builder(Protocol protocol, int id) {
      this.protocol = protocol;
      this.id = checkAddress("ID", id);
      dialler =
          switch (protocol) {
            case DMR -> Dialler.ofAddress(NumberingPlan.DMR, id).withWildcards(false);
            case DPMR -> Dialler.ofAddress(NumberingPlan.DPMR, id);
            default -> null;
          };
    }

    /** The groups that the radio belongs to. None by default. */
    public Builder groups(int... addresses) {
      for (int address : addresses) {
        checkAddress("group", address);
      }
      groups = ImmutableSet.copyOf(Ints.asList(addresses));
      return this;
    }

    /** The colour code, RAN or user code. 1 by default. */
    public Builder code(int number) {
      int highest =
          switch (protocol) {
            case DMR -> 15;
            case DCR -> 511;
            default -> 63;
          };
      code = checkRange("code", number, 0, highest);
      return this;
    }

    /** Direct by default. */
    public Builder mode(Mode chosen) {
      mode = chosen;
      return this;
    }

    /** The DMR timeslot, 1 by default or 2. Plain direct mode has none. */
    public Builder slot(int number) {
      slot = checkRange("slot", number, 1, 2);
      return this;
    }

    /** Impolite by default. Messages, and calls that ask first, are always polite. */
    public Builder access(Access policy) {
      access = policy;
      return this;
    }

    /** Whether the speech of calls that do not match is held back. It is by default. */
    public Builder muteUnmatched(boolean mute) {
      muteUnmatched = mute;
      return this;
    }

    /** Whether the radio says yes when a caller asks first. It does by default. */
    public Builder acceptsCalls(boolean accepts) {
      acceptsCalls = accepts;
      return this;
    }

    /** Whether a DMR radio sends on one slot while it hears a call on the other. */
    public Builder fullDuplex(boolean duplex) {
      fullDuplex = duplex;
      return this;
    }

    /**
     * The wake-up headers before a dPMR call, or the preambles before DMR's data and call requests,
     * up to 15. None by default, but DMR's data has at least two unless it goes to a repeater.
     */
    public Builder powerSaveHeaders(int count) {
      powerSaveHeaders = checkRange("number of power-save headers", count, 0, 15);
      return this;
    }

    /** The rate at which packet data and texts are sent. Half by default. */
    public Builder dataRate(DataRate rate) {
      dataRate = rate;
      return this;
    }

    /**
     * Scrambles the speech that an NXDN or DCR radio sends, and unscrambles what is marked so.
     * Clear calls are still heard, and messages stay in clear.
     */
    public Builder scramblerKey(ScramblerKey key) {
      checkArgument(ScramblerKey.isFor(protocol), "%s has no 15-bit scrambler", protocol.id());
      scramblerKey = key;
      return this;
    }

    /** Whether a digital radio also hears and places analogue calls. It does not by default. */
    public Builder mixed(boolean both) {
      checkArgument(!both || protocol != Protocol.ANALOG, "mixed mode needs a digital system");
      mixed = both;
      return this;
    }

    /**
     * The CTCSS tone or DCS code that analogue calls are sent with and matched by. By default there
     * is none, and any carrier matches.
     */
    public Builder subAudio(SubAudio signal) {
      subAudio = signal;
      return this;
    }

    /** The width of an analogue call, and how its speech is processed. Narrow by default. */
    public Builder analogVoice(FmVoice voice) {
      analogVoice = voice;
      return this;
    }

    /** Sets a timer. Those of a repeater have no effect on a radio. */
    public Builder timer(RadioTimer timer, double seconds) {
      timers = timer.setIn(timers, seconds);
      return this;
    }

    /**
     * Makes the settings.
     *
     * @throws IllegalStateException if a radio that is only digital has been given a tone or code
     */
    public RadioSettings build() {
      checkState(
          subAudio == null || mixed || protocol == Protocol.ANALOG,
          "CTCSS and DCS are for an analogue radio, or for mixed mode");
      if (protocol == Protocol.DMR) {
        warnOfReservedValues();
      }
      return new RadioSettings(copy());
    }

    /** Release 1.0.0 took these, so they cannot be refused. */
    private void warnOfReservedValues() {
      System.Logger log = System.getLogger(Radio.class.getName());
      if (id > LAST_DMR_ID) {
        log.log(Level.WARNING, "DMR reserves the ID " + id + ": a radio's is 1 to " + LAST_DMR_ID);
      }
      if (mode == Mode.TDMA_DIRECT && code == 15) {
        log.log(Level.WARNING, "TDMA direct mode reserves colour code 15 for its timing messages");
      }
    }

    private Builder copy() {
      Builder copy = new Builder(protocol, id);
      copy.dialler = dialler;
      copy.groups = groups;
      copy.code = code;
      copy.mode = mode;
      copy.slot = slot;
      copy.access = access;
      copy.muteUnmatched = muteUnmatched;
      copy.acceptsCalls = acceptsCalls;
      copy.fullDuplex = fullDuplex;
      copy.powerSaveHeaders = powerSaveHeaders;
      copy.dataRate = dataRate;
      copy.scramblerKey = scramblerKey;
      copy.mixed = mixed;
      copy.subAudio = subAudio;
      copy.analogVoice = analogVoice;
      copy.timers = timers;
      return copy;
    }

    private int checkAddress(String name, int address) {
      return switch (protocol) {
        case DMR, DPMR -> checkRange(name, address, 1, 0xFFFFFF);
        case NXDN48, NXDN96 -> checkRange(name, address, 1, 0xFFEF);
        case DCR -> checkRange(name, address, 0, 999_999_999);
        case T102, ANALOG -> address;
      };
    }

    private int checkRange(String name, int value, int lowest, int highest) {
      checkArgument(
          value >= lowest && value <= highest,
          "in %s the %s is %s to %s, not %s",
          protocol.id(),
          name,
          lowest,
          highest,
          value);
      return value;
    }
  }
}
