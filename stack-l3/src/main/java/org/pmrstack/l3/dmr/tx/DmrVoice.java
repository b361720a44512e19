package org.pmrstack.l3.dmr.tx;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l2.AirFrame;
import org.pmrstack.l2.Pdu;
import org.pmrstack.l2.dmr.Centre;
import org.pmrstack.l2.dmr.Embedded;
import org.pmrstack.l2.dmr.SingleBurst;
import org.pmrstack.l2.dmr.Superframe;
import org.pmrstack.l2.dmr.VoiceBurst;
import org.pmrstack.l2.dmr.lc.LinkControl;
import org.pmrstack.l2.dmr.lc.TalkerAlias;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.event.Message;
import org.pmrstack.l3.tx.SpeechSource;
import org.pmrstack.l3.tx.VoiceTransmission;
import org.pmrstack.phy.Bits;

/** A DMR voice call: its headers, whole superframes, and its terminators. */
final class DmrVoice extends VoiceTransmission {
  /** Half a superframe and the terminator. */
  private static final double TAIL_SECONDS = 0.21;

  private final Function<@Nullable Bits, List<Centre>> superframe;
  private final @Nullable Bits lc;
  private final List<Bits> details;
  private final List<AirFrame> closing;
  private List<Centre> centres = List.of();
  private long detailsSent;

  /**
   * Makes the call.
   *
   * @param lc its link control, or null if it names no one
   * @param details its position and alias, as link control
   * @param superframe gives the centres of the bursts that embed a link control
   */
  DmrVoice(
      List<AirFrame> opening,
      @Nullable Bits lc,
      List<Bits> details,
      List<AirFrame> closing,
      Function<@Nullable Bits, List<Centre>> superframe,
      SpeechSource speech) {
    super(opening, speech);
    this.lc = lc;
    this.details = details;
    this.closing = closing;
    this.superframe = superframe;
  }

  @Override
  protected int speechIn(int index) {
    return VoiceBurst.FRAMES;
  }

  @Override
  protected AirFrame body(int index, List<VoiceFrame> voice) {
    if (index % Superframe.BURSTS == 0) {
      centres = superframe.apply(embeddedIn(index / Superframe.BURSTS));
    }
    Centre centre = centres.get(index % Superframe.BURSTS);
    if (index % Superframe.BURSTS == Superframe.BURSTS - 1 && centre instanceof Embedded empty) {
      centre =
          takeRider(bits -> bits.length() != LinkControl.BITS)
              .map(
                  word ->
                      new SingleBurst(word.getInt(0, word.length())).toEmbedded(empty.colourCode()))
              .orElse(empty);
    }
    return new VoiceBurst(centre, voice);
  }

  /** The call's own link control has every other superframe, for late entry. */
  private @Nullable Bits embeddedIn(int number) {
    Bits rider = takeRider(bits -> bits.length() == LinkControl.BITS).orElse(null);
    if (rider != null) {
      return rider;
    }
    boolean detail = !details.isEmpty() && (number % 2 == 1 || isOvertime());
    return detail ? details.get((int) (detailsSent++ % details.size())) : lc;
  }

  /** A short call goes on in silence until its position and alias have been sent once. */
  @Override
  protected boolean mayEndAfter(int frames) {
    return frames > 0 && frames % Superframe.BURSTS == 0 && detailsSent >= details.size();
  }

  @Override
  protected List<AirFrame> closing(int frames) {
    return closing;
  }

  @Override
  protected List<Bits> piecesOf(Message message) {
    Pdu pdu = message.pdu();
    if (pdu instanceof TalkerAlias alias) {
      return alias.parts().stream().map(Pdu::toBits).toList();
    }
    boolean endsCall =
        pdu instanceof LinkControl.VoiceUser || pdu instanceof LinkControl.DataTerminator;
    return (pdu instanceof LinkControl && !endsCall) || pdu instanceof SingleBurst
        ? List.of(message.payload())
        : List.of();
  }

  @Override
  public double tailSeconds() {
    return TAIL_SECONDS;
  }
}
