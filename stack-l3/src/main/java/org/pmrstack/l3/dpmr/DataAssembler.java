package org.pmrstack.l3.dpmr;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l2.DataDropped.Reason;
import org.pmrstack.l2.dpmr.Communication.Mode;
import org.pmrstack.l2.dpmr.ControlChannel;
import org.pmrstack.l2.dpmr.DataControl;
import org.pmrstack.l2.dpmr.DataMessage.Service;
import org.pmrstack.l2.dpmr.Estimate;
import org.pmrstack.l2.dpmr.Header;
import org.pmrstack.l2.dpmr.PacketFrame;
import org.pmrstack.l2.dpmr.Segmenter;
import org.pmrstack.l2.dpmr.SlowData;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.Timestamp;

/**
 * Puts one transmission's user data together. It holds {@link Segmenter#MAX_OCTETS} at most, and
 * gives out nothing that has a piece missing.
 */
final class DataAssembler {
  /** A whole message, which starts at this time. */
  record Whole(Service service, OptionalInt dataFormat, Bits data, Timestamp since) {}

  /**
   * No CRC covers a whole message, so each block must be 2^14 times likelier than its nearest
   * rival. About 1 block in 16,000 is then wrong at worst.
   */
  private static final double MIN_LOG2_MARGIN = 14;

  private final Consumer<Reason> dropped;
  private Bits.Builder buffer = Bits.builder(0);
  private @Nullable Timestamp since;

  /** Whether all has been heard since the last boundary between messages. */
  private boolean intact;

  private Segmenter.Burst burst = new Segmenter.Burst(0, 0);
  private int burstFrames;

  /** Makes an empty one, which gives {@code dropped} the reason whenever it throws data away. */
  DataAssembler(Consumer<Reason> dropped) {
    this.dropped = dropped;
  }

  /** The next frame is the first after this header. */
  void open(Header header) {
    intact = true;
    burst =
        Segmenter.Burst.ofPackets(header)
            .or(() -> Segmenter.Burst.ofAppended(header))
            .orElse(burst);
  }

  /** A frame was missed, or the transmission is over. */
  void interrupt() {
    if (since != null || burstFrames < burst.frames()) {
      dropped.accept(Reason.INCOMPLETE);
    }
    restart();
    intact = false;
  }

  /** Takes a payload frame of this call; null if the call is not yet known. */
  Optional<Whole> accept(ReceivedDpmr.Payload frame, @Nullable Header call, Timestamp time) {
    if (!isFirm(frame.control()) || (call != null && !fits(frame.control(), call))) {
      interrupt();
      return Optional.empty();
    }
    ControlChannel control = frame.control().value();
    if (control.communication().mode() == Mode.VOICE_AND_SLOW_DATA) {
      return acceptSlow(SlowData.fromField(control.slowData()), time);
    }
    if (frame.data().isEmpty()) {
      // Appended data starts after the speech.
      intact |= since == null && !frame.voice().isEmpty();
      return Optional.empty();
    }
    ReceivedDpmr.Data data = frame.data().get();
    DataControl field = DataControl.fromField(control.slowData());
    if (!field.holdsData()) {
      return Optional.empty();
    }
    int length = Math.min(8 * field.octets(), data.octets().length());
    boolean firm = data.fec().map(DataAssembler::isFirm).orElse(true);
    add(data.octets().slice(0, length), firm && length == 8 * field.octets(), time);
    Service service = data.fec().isPresent() ? Service.TYPE_2_DATA : Service.TYPE_1_DATA;
    return field.last() ? finish(service, OptionalInt.of(field.dataFormat())) : Optional.empty();
  }

  Optional<Whole> accept(ReceivedDpmr.Packet packet, Timestamp time) {
    PacketFrame frame = packet.frame().value();
    add(frame.data(), packet.frame().ok() && frame.number() == burstFrames, time);
    return ++burstFrames == burst.frames()
        ? finish(Service.TYPE_3_DATA, OptionalInt.empty())
        : Optional.empty();
  }

  Optional<Whole> accept(ReceivedDpmr.Appended appended, Timestamp time) {
    if (burstFrames >= burst.frames()) {
      return Optional.empty();
    }
    Bits data = appended.frame().value().data();
    int valid = Math.min(data.length(), 8 * burst.size() - buffer.length());
    add(data.slice(0, valid), isFirm(appended.frame()), time);
    return ++burstFrames == burst.frames()
        ? finish(Service.SHORT_DATA, OptionalInt.empty())
        : Optional.empty();
  }

  private static boolean isFirm(Estimate<?> block) {
    return block.ok() && block.marginBits() >= MIN_LOG2_MARGIN;
  }

  /** Whether a CCH repeats the call's ID half and mode, which a wrongly decoded one seldom does. */
  private static boolean fits(Estimate<ControlChannel> received, Header call) {
    ControlChannel control = received.value();
    return received.sure()
        || control.equals(ControlChannel.of(call, control.frameNumber(), control.slowData()));
  }

  private Optional<Whole> acceptSlow(SlowData field, Timestamp time) {
    if (field.equals(SlowData.IDLE) && since == null) {
      intact = true;
      return Optional.empty();
    }
    add(field.octets(), true, time);
    return field.isLast() ? finish(Service.SLOW_DATA, OptionalInt.empty()) : Optional.empty();
  }

  private void add(Bits octets, boolean ok, Timestamp time) {
    if (since == null) {
      since = time;
    }
    intact &= ok;
    if (intact && buffer.length() + octets.length() > 8 * Segmenter.MAX_OCTETS) {
      dropped.accept(Reason.TOO_LONG);
      intact = false;
    }
    if (intact) {
      buffer.append(octets);
    }
  }

  private Optional<Whole> finish(Service service, OptionalInt dataFormat) {
    Optional<Whole> whole =
        Optional.ofNullable(intact ? since : null)
            .map(start -> new Whole(service, dataFormat, buffer.build(), start));
    if (whole.isEmpty()) {
      dropped.accept(Reason.INCOMPLETE);
    }
    restart();
    intact = true;
    return whole;
  }

  private void restart() {
    buffer = Bits.builder(0);
    since = null;
  }
}
