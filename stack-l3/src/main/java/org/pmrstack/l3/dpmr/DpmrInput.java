package org.pmrstack.l3.dpmr;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l2.AirFrame;
import org.pmrstack.l2.dpmr.AppendedFrame;
import org.pmrstack.l2.dpmr.EndFrame;
import org.pmrstack.l2.dpmr.HeaderFrame;
import org.pmrstack.l2.dpmr.PacketFrame;
import org.pmrstack.l2.dpmr.PayloadFrame;
import org.pmrstack.l3.air.TypedInput;
import org.pmrstack.l3.event.Event;
import org.pmrstack.phy.SoftBits;

/** dPMR's typed frames, for its call tracker. */
public final class DpmrInput extends TypedInput<ReceivedDpmr> {
  public DpmrInput(Consumer<Event> events) {
    super(new DpmrAir(), events);
  }

  /** The tracker wants each block with its CRC and its margin, which the decoders give. */
  @Override
  protected @Nullable ReceivedDpmr adopt(AirFrame frame, SoftBits bits) {
    if (frame instanceof HeaderFrame) {
      SoftBits blocks = bits.slice(bits.length() - AppendedFrame.BITS, bits.length());
      return new ReceivedDpmr.Opening(HeaderFrame.decode(blocks), blocks);
    } else if (frame instanceof PayloadFrame) {
      return new PayloadFollower(0, null, 0, false).read(bits).frame();
    } else if (frame instanceof EndFrame) {
      return new ReceivedDpmr.Closing(EndFrame.decode(bits));
    } else if (frame instanceof AppendedFrame) {
      return new ReceivedDpmr.Appended(AppendedFrame.decode(bits));
    }
    return frame instanceof PacketFrame ? new ReceivedDpmr.Packet(PacketFrame.decode(bits)) : null;
  }
}
