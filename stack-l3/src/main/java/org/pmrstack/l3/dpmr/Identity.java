package org.pmrstack.l3.dpmr;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l2.dpmr.ColourCode;
import org.pmrstack.l2.dpmr.Communication;
import org.pmrstack.l2.dpmr.ControlChannel;
import org.pmrstack.l2.dpmr.Estimate;
import org.pmrstack.l2.dpmr.Header;
import org.pmrstack.l2.dpmr.PayloadFrame;
import org.pmrstack.phy.SoftBits;

/** Works out who calls whom in one transmission, from its header or from four CCHs. */
final class Identity {
  private static final int FRAMES = PayloadFrame.PER_SUPERFRAME;

  /** By place in the superframe, counted from the first payload frame heard. */
  private final List<Place> places = Stream.generate(Place::new).limit(FRAMES).toList();

  private @Nullable Header known;

  /** A header that was too doubtful to be believed alone. */
  private @Nullable Estimate<Header> hint;

  /** What the CCHs at one place of the superframe have said. */
  private static final class Place {
    private SoftBits sum = SoftBits.of(new float[ControlChannel.CODED_BITS]);
    private @Nullable Estimate<ControlChannel> best;

    /**
     * A sure CCH stands alone. Otherwise the sum of all so far is tried too, which helps while the
     * slow data stays the same.
     */
    void add(SoftBits block, Estimate<ControlChannel> alone) {
      sum = sum.plus(block);
      if (alone.sure() || best == null) {
        best = alone;
        return;
      }
      for (Estimate<ControlChannel> other : List.of(alone, PayloadFrame.decodeControl(sum))) {
        int order = other.trust().compareTo(best.trust());
        if (order > 0 || (order == 0 && other.marginBits() > best.marginBits())) {
          best = other;
        }
      }
    }
  }

  /** The parties and the mode, as a header. */
  Optional<Header> known() {
    return Optional.ofNullable(known);
  }

  void accept(Estimate<Header> header) {
    if (header.sure()) {
      known = header.value();
    } else {
      hint = header;
    }
  }

  /** Takes the CCH of the payload frame with this index. */
  void accept(long index, ReceivedDpmr.Payload frame) {
    if (known == null) {
      SoftBits block = frame.bits().slice(ColourCode.BITS, PayloadFrame.TRAFFIC_AT);
      places.get((int) (index % FRAMES)).add(block, frame.control());
      known = join();
    }
  }

  /** Whether a frame surely belongs to another call. */
  boolean isContradictedBy(Estimate<ControlChannel> control) {
    return known != null && control.sure() && !agrees(known, control.value());
  }

  /** The call, once each place has a believed CCH and they run in order with the same mode. */
  private @Nullable Header join() {
    List<ControlChannel> halves = new ArrayList<>();
    for (Place place : places) {
      if (place.best == null || !isBelieved(place.best)) {
        return null;
      }
      halves.add(place.best.value());
    }
    Collections.rotate(halves, halves.get(0).frameNumber());
    Communication mode = halves.get(0).communication();
    for (int i = 0; i < FRAMES; i++) {
      if (halves.get(i).frameNumber() != i || !halves.get(i).communication().equals(mode)) {
        return null;
      }
    }
    int target = halves.get(0).idHalf() << 12 | halves.get(1).idHalf();
    int source = halves.get(2).idHalf() << 12 | halves.get(3).idHalf();
    return Header.of(Header.Type.COMMUNICATION_START, source, target, mode);
  }

  /**
   * If a doubtful header and a CCH agree on an ID half, their margins over any other value add up.
   */
  private boolean isBelieved(Estimate<ControlChannel> control) {
    return control.sure()
        || (hint != null
            && control.evidenceBits() > 0
            && agrees(hint.value(), control.value())
            && control.marginBits() + hint.marginBits() >= Estimate.SURE_BITS);
  }

  private static boolean agrees(Header call, ControlChannel control) {
    return ControlChannel.of(call, control.frameNumber(), 0).idHalf() == control.idHalf();
  }
}
