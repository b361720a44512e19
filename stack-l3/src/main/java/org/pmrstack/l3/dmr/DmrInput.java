package org.pmrstack.l3.dmr;

import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l2.AirFrame;
import org.pmrstack.l2.Received;
import org.pmrstack.l2.dmr.Burst;
import org.pmrstack.l2.dmr.Cach;
import org.pmrstack.l2.dmr.Centre;
import org.pmrstack.l2.dmr.DataBurst;
import org.pmrstack.l2.dmr.Embedded;
import org.pmrstack.l2.dmr.Framing;
import org.pmrstack.l2.dmr.OutboundBurst;
import org.pmrstack.l2.dmr.ReverseBurst;
import org.pmrstack.l2.dmr.VoiceBurst;
import org.pmrstack.l3.air.TypedInput;
import org.pmrstack.l3.event.Event;
import org.pmrstack.phy.SoftBits;

/** DMR's typed bursts, and verbatim ones of 264 bits, for its call tracker. */
public final class DmrInput extends TypedInput<ReceivedBurst> {
  /** That of the last burst with a sync word, as bursts B to F have none. */
  private Framing framing = Framing.HANDHELD;

  public DmrInput(Consumer<Event> events) {
    super(new DmrAir(), events);
  }

  @Override
  protected @Nullable ReceivedBurst adopt(AirFrame frame, SoftBits bits) {
    if (frame instanceof ReverseBurst reverse) {
      return new ReceivedBurst.Reverse(
          sure(reverse.command().toEmbedded(reverse.colourCode())), sure(reverse.command()));
    } else if (frame instanceof OutboundBurst outbound) {
      return adopt(
          outbound.burst(),
          new ReceivedBurst.Announced(sure(outbound.cach()), bits.slice(0, Cach.BITS)),
          bits.slice(Cach.BITS, bits.length()));
    } else if (frame instanceof Burst burst) {
      return adopt(burst, null, bits);
    }
    return bits.length() == Burst.BITS ? decode(bits) : null;
  }

  private ReceivedBurst adopt(Burst burst, ReceivedBurst.@Nullable Announced cach, SoftBits bits) {
    framing = framingOf(burst.centre(), framing);
    if (burst instanceof DataBurst data) {
      return new ReceivedBurst.Data(framing, cach, sure(data), bits);
    }
    return new ReceivedBurst.Voice(
        framing,
        cach,
        ((VoiceBurst) burst).frames().stream().map(DmrInput::sure).toList(),
        burst.centre() instanceof Embedded embedded ? sure(embedded) : null,
        Burst.centreOf(bits),
        Burst.BITS);
  }

  private @Nullable ReceivedBurst decode(SoftBits bits) {
    framing = framingOf(Centre.decode(Burst.centreOf(bits)), framing);
    BurstDecoder.Found found = new BurstDecoder(framing, null, bits).any();
    return found == null ? null : found.heard();
  }

  /** The framing whose sync word a burst has, if it has one. */
  static Framing framingOf(Centre centre, Framing otherwise) {
    return Arrays.stream(Framing.values())
        .filter(one -> one.voiceSync() == centre || one.dataSync() == centre)
        .findFirst()
        .orElse(otherwise);
  }

  /** No channel has touched it, so every bit of a burst speaks for it. */
  private static <T> Received<T> sure(T value) {
    return new Received<>(value, 0, true, Burst.BITS);
  }
}
