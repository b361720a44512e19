package org.pmrstack.l3.dpmr;

import java.util.List;
import java.util.Optional;
import org.pmrstack.l2.Received;
import org.pmrstack.l2.dpmr.AppendedFrame;
import org.pmrstack.l2.dpmr.ControlChannel;
import org.pmrstack.l2.dpmr.EndFrame;
import org.pmrstack.l2.dpmr.Estimate;
import org.pmrstack.l2.dpmr.HeaderFrame;
import org.pmrstack.l2.dpmr.PacketFrame;
import org.pmrstack.l2.dpmr.SysCast;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/** A dPMR frame as a follower read it, with the soft bits that may yet be combined with others. */
public sealed interface ReceivedDpmr {
  /**
   * A header.
   *
   * @param blocks its two copies and the colour code between them
   */
  record Opening(Estimate<HeaderFrame> frame, SoftBits blocks) implements ReceivedDpmr {}

  /**
   * A payload frame.
   *
   * @param odd whether it opens with the colour code
   * @param voice empty unless it holds speech
   * @param data present if it holds data of type 1 or 2
   */
  record Payload(
      SoftBits bits,
      boolean odd,
      Estimate<ControlChannel> control,
      List<Received<VoiceFrame>> voice,
      Optional<Data> data)
      implements ReceivedDpmr {}

  /**
   * The traffic of a data frame.
   *
   * @param fec what the FEC made of it; type 1 has none
   */
  record Data(Bits octets, Optional<Estimate<Bits>> fec) {
    boolean ok() {
      return fec.map(Estimate::ok).orElse(true);
    }
  }

  /** An END. */
  record Closing(Estimate<EndFrame> frame) implements ReceivedDpmr {}

  /** A frame of type 3 data. */
  record Packet(Estimate<PacketFrame> frame) implements ReceivedDpmr {}

  /** A frame of appended data. */
  record Appended(Estimate<AppendedFrame> frame) implements ReceivedDpmr {}

  /** A beacon's SYScasts. */
  record Beacon(Estimate<SysCast> frame) implements ReceivedDpmr {}
}
