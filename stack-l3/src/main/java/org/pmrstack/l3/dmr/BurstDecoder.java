package org.pmrstack.l3.dmr;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l2.Received;
import org.pmrstack.l2.dmr.Burst;
import org.pmrstack.l2.dmr.Centre;
import org.pmrstack.l2.dmr.DataBurst;
import org.pmrstack.l2.dmr.DataType;
import org.pmrstack.l2.dmr.Embedded;
import org.pmrstack.l2.dmr.Framing;
import org.pmrstack.l2.dmr.Payload;
import org.pmrstack.l2.dmr.SlotType;
import org.pmrstack.l2.dmr.Sync;
import org.pmrstack.l2.dmr.VoiceBurst;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/** Finds out what 264 bits hold, trying the cheapest explanation first. */
record BurstDecoder(
    Framing framing, ReceivedBurst.@Nullable Announced announced, SoftBits bits, SoftBits centre) {
  /** What a burst in a confirmed transmission must show. Noise does so once in 16,000 at most. */
  static final double MIN_LOG2_ODDS_OF_BURST = 14;

  /**
   * From these odds on, a centre is taken for the sync word. Noise does that once in 1,000 at most.
   */
  private static final double MIN_LOG2_ODDS_OF_SYNC = 10;

  /**
   * The most that one voice frame counts against a burst, so that a click in it cannot outvote the
   * other two.
   */
  private static final double VOICE_LOG2_ODDS_FLOOR = -3;

  /** Log2 of the odds against 48 random bits being within 0 to 8 bits of a given word. */
  private static final double[] SYNC_LOG2_ODDS_BY_ERRORS = {48, 42, 37, 33, 30, 27, 24, 21, 19};

  /** With no sync word, data is tried only from here on, which spares 7 of 8 tries in noise. */
  private static final double MIN_LOG2_ODDS_OF_SLOT_TYPE = 3;

  /** The sync words of full bursts differ in ten bits or more. */
  private static final int PLAIN_SYNC_ERRORS = 2;

  private static final Sync[] SYNCS =
      Stream.of(Framing.values())
          .flatMap(one -> Stream.of(one.dataSync(), one.voiceSync()))
          .distinct()
          .toArray(Sync[]::new);

  /** A burst, and what its sync word adds to its evidence. */
  record Found(ReceivedBurst heard, double syncBits) {}

  BurstDecoder(Framing framing, ReceivedBurst.@Nullable Announced announced, SoftBits bits) {
    this(framing, announced, bits, Burst.centreOf(bits));
  }

  /** The burst, if it is known to have this sync word. */
  ReceivedBurst after(Sync sync) {
    return sync.isVoice() ? voice(VoiceBurst.speechOf(bits), null) : data(sync);
  }

  /** Whether the centre is plainly a sync word that this kind of sender does not use. */
  boolean isAnotherSenders() {
    Bits hard = centre.hard();
    for (Sync sync : SYNCS) {
      if (sync.encode().distance(hard) <= PLAIN_SYNC_ERRORS) {
        return sync != framing.dataSync() && sync != framing.voiceSync();
      }
    }
    return false;
  }

  /** The burst, whatever it is; null if nothing is there. */
  @Nullable Found any() {
    Bits hard = centre.hard();
    boolean likerData =
        framing.dataSync().encode().distance(hard) < framing.voiceSync().encode().distance(hard);
    Sync sync = likerData ? framing.dataSync() : framing.voiceSync();
    int wrong = sync.encode().distance(hard);
    double softBits = centre.evidenceBits(sync.encode());
    // A click gives ratios that are confident and wrong, so the count of wrong bits is weighed too.
    double syncBits =
        wrong < SYNC_LOG2_ODDS_BY_ERRORS.length
            ? Math.max(softBits, SYNC_LOG2_ODDS_BY_ERRORS[wrong])
            : softBits;
    if (syncBits > MIN_LOG2_ODDS_OF_SYNC) {
      return new Found(after(sync), syncBits);
    }
    ReceivedBurst heard = isFlat() ? null : withoutSync(sync, Math.max(0, syncBits));
    return heard == null ? null : new Found(heard, 0);
  }

  private @Nullable ReceivedBurst withoutSync(Sync nearest, double syncBits) {
    Received<Embedded> embedded = Embedded.decode(centre);
    boolean faintA = nearest.isVoice() && syncBits > Math.max(0, embedded.evidenceBits());
    ReceivedBurst voice = voice(VoiceBurst.speechOf(bits), faintA ? null : embedded);
    boolean reverse = embedded.ok() && embedded.value().reverseChannel();
    boolean isVoice = voice.evidenceBits() > MIN_LOG2_ODDS_OF_BURST;
    if ((!isVoice || reverse)
        && SlotType.ofBurst(bits).evidenceBits() > MIN_LOG2_ODDS_OF_SLOT_TYPE) {
      ReceivedBurst.Data data = data(reverse ? embedded.value() : framing.dataSync());
      double evidence = data.evidenceBits() + (reverse ? embedded.evidenceBits() : 0);
      if (evidence > Math.max(MIN_LOG2_ODDS_OF_BURST, voice.evidenceBits())
          && (reverse || syncBits > 0 || standsAlone(data.burst().value().payload()))) {
        return data;
      }
    }
    return isVoice ? voice : null;
  }

  /** A carrier that is barely modulated reads as a codeword of zeros. */
  private static boolean standsAlone(Payload payload) {
    return payload.checkPasses()
        && payload.bits().weight() > 0
        && payload.type() != DataType.RATE_1_DATA;
  }

  private ReceivedBurst.Data data(Centre known) {
    return new ReceivedBurst.Data(framing, announced, DataBurst.decode(bits, known), bits);
  }

  private ReceivedBurst voice(
      List<Received<VoiceFrame>> speech, @Nullable Received<Embedded> embedded) {
    double evidence =
        embedded == null ? 0 : Math.max(VOICE_LOG2_ODDS_FLOOR, embedded.evidenceBits());
    for (int i = 0; i < speech.size(); i++) {
      evidence += Math.max(VOICE_LOG2_ODDS_FLOOR, speech.get(i).evidenceBits());
    }
    return new ReceivedBurst.Voice(framing, announced, speech, embedded, centre, evidence);
  }

  /** A bare carrier gives one symbol over and over, and zeros are a word of every code. */
  private boolean isFlat() {
    Bits hard = bits.hard();
    return hard.slice(0, Burst.BITS - 2).distance(hard.slice(2, Burst.BITS)) < Burst.BITS / 16;
  }
}
