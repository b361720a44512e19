package org.pmrstack.l3.nxdn.tx;

import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.pmrstack.l2.AirFrame;
import org.pmrstack.l2.Pdu;
import org.pmrstack.l2.nxdn.DataPacket;
import org.pmrstack.l2.nxdn.Half;
import org.pmrstack.l2.nxdn.Lich;
import org.pmrstack.l2.nxdn.Preamble;
import org.pmrstack.l2.nxdn.Sacch;
import org.pmrstack.l2.nxdn.Scch;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.event.Message;
import org.pmrstack.l3.tx.SpeechSource;
import org.pmrstack.l3.tx.VoiceTransmission;
import org.pmrstack.phy.Bits;

/**
 * A voice call of NXDN or T102. The SACCH names the call, and in every other superframe repeats a
 * part of the alias, as Kenwood's radios do.
 */
final class NxdnVoice extends VoiceTransmission {
  static final int SACCH_BITS = 72;
  static final int FACCH1_BITS = 80;
  private static final int PER_SUPERFRAME = 4;

  private final NxdnComposer composer;
  private final Bits call;
  private final Bits release;
  private final List<Bits> alias;
  private final Iterator<Bits> openingAlias;
  private List<Sacch> quarters = List.of();

  /** The frame at which the superframe of the last message that rides in the SACCH ends. */
  private int riderEnd;

  NxdnVoice(NxdnComposer composer, Bits call, Bits release, List<Bits> alias, SpeechSource speech) {
    super(List.of(new Preamble(), composer.single(call, call)), speech);
    this.composer = composer;
    this.call = call;
    this.release = release;
    this.alias = alias;
    openingAlias = alias.iterator();
  }

  /**
   * The alias has the first superframe to itself, so that speech starts where a scrambler expects
   * it to. At 9600 bit/s, half-rate speech needs only every second frame.
   */
  @Override
  protected int speechIn(int index) {
    boolean spare = composer.isWide() && index % 2 == 1;
    return spare || (!alias.isEmpty() && index < PER_SUPERFRAME) ? 0 : NxdnComposer.VOICE_PER_FRAME;
  }

  @Override
  protected AirFrame body(int index, List<VoiceFrame> voice) {
    if (index % PER_SUPERFRAME == 0) {
      quarters = composer.superframe(slowMessage(index));
    }
    Sacch sacch = quarters.get(index % PER_SUPERFRAME);
    if (voice.isEmpty()) {
      return composer.traffic(Lich.Content.FACCH1_FACCH1, sacch, spareHalf(), spareHalf());
    }
    Half second = NxdnComposer.half(voice, 1);
    // A message steals 40 ms of speech, unless a spare frame is about to come.
    Optional<Bits> thief = composer.isWide() ? Optional.empty() : fastRider();
    return thief.isPresent()
        ? composer.traffic(Lich.Content.FACCH1_VOICE, sacch, new Half.Facch1(thief.get()), second)
        : composer.traffic(Lich.Content.VOICE_VOICE, sacch, NxdnComposer.half(voice, 0), second);
  }

  private Bits slowMessage(int index) {
    Optional<Bits> rider = takeRider(bits -> bits.length() == SACCH_BITS && !isOvertime());
    if (rider.isPresent()) {
      riderEnd = index + PER_SUPERFRAME;
      return rider.get();
    }
    int number = index / PER_SUPERFRAME;
    return number % 2 == 1 && !alias.isEmpty() ? alias.get(number / 2 % alias.size()) : call;
  }

  private Half spareHalf() {
    return new Half.Facch1(openingAlias.hasNext() ? openingAlias.next() : fastRider().orElse(call));
  }

  private Optional<Bits> fastRider() {
    return takeRider(bits -> bits.length() != SACCH_BITS || isOvertime());
  }

  /** Real radios release in the middle of a superframe too. */
  @Override
  protected boolean mayEndAfter(int frames) {
    return speechIn(frames) > 0 && frames >= riderEnd;
  }

  @Override
  protected List<AirFrame> closing(int frames) {
    return List.of(composer.single(release, release));
  }

  @Override
  protected List<Bits> piecesOf(Message message) {
    Pdu pdu = message.pdu();
    List<Bits> parts = NxdnComposer.partsOf(pdu);
    if (!parts.isEmpty()) {
      return parts;
    }
    boolean fits = message.payload().length() <= FACCH1_BITS;
    return fits
            && !NxdnComposer.isRelease(pdu)
            && !(pdu instanceof Scch || pdu instanceof DataPacket)
        ? List.of(message.payload())
        : List.of();
  }

  /** The release, and half of the 80 ms in which speech comes. */
  @Override
  public double tailSeconds() {
    return composer.isWide() ? 0.08 : 0.12;
  }
}
