package org.pmrstack.l2.dmr;

/** The ways in which a transmitter fills the channel (TS 102 361-1 clauses 4.4 and 5.1). */
public enum Framing {
  /** A base station: always on, with a CACH before each burst. */
  REPEATER(Sync.BS_VOICE, Sync.BS_DATA),
  /** A radio towards a repeater or in plain direct mode: on for one slot in two. */
  HANDHELD(Sync.MS_VOICE, Sync.MS_DATA),
  /** A radio in timeslot 1 of TDMA direct mode. */
  DIRECT_SLOT_1(Sync.TS1_VOICE, Sync.TS1_DATA),
  /** A radio in timeslot 2 of TDMA direct mode. */
  DIRECT_SLOT_2(Sync.TS2_VOICE, Sync.TS2_DATA),
  /** A Tier I radio: always on, sending each burst in both slots. */
  CONTINUOUS(Sync.MS_VOICE, Sync.MS_DATA);

  /** The symbols in a timeslot of 30 ms. */
  public static final int SLOT_SYMBOLS = 144;

  private final Sync voiceSync;
  private final Sync dataSync;

  Framing(Sync voiceSync, Sync dataSync) {
    this.voiceSync = voiceSync;
    this.dataSync = dataSync;
  }

  public Sync voiceSync() {
    return voiceSync;
  }

  public Sync dataSync() {
    return dataSync;
  }
}
