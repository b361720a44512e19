package org.pmrstack.l3.nxdn;

import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l2.AirFrame;
import org.pmrstack.l2.nxdn.Framing;
import org.pmrstack.l3.air.TypedInput;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.SoftBits;

/** The frames of NXDN and the ARIB systems, typed or verbatim, for their call tracker. */
public final class NxdnInput extends TypedInput<ReceivedNxdn> {
  private final NxdnAir air;

  public NxdnInput(Protocol protocol, Consumer<Event> events) {
    this((NxdnAir) NxdnAir.listeningFor(Set.of(protocol), Framing.SEED).get(0), events);
  }

  private NxdnInput(NxdnAir air, Consumer<Event> events) {
    super(air, events);
    this.air = air;
  }

  /** The tracker wants each block with its CRC, and a chip may mark single blocks as damaged. */
  @Override
  protected @Nullable ReceivedNxdn adopt(AirFrame frame, SoftBits bits) {
    return bits.length() == Framing.FRAME_BITS ? FrameFollower.at(air, 0).read(bits).frame() : null;
  }
}
