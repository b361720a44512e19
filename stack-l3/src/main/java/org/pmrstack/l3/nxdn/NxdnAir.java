package org.pmrstack.l3.nxdn;

import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.pmrstack.l2.nxdn.Framing;
import org.pmrstack.l2.nxdn.Lich;
import org.pmrstack.l3.air.AirInterface;
import org.pmrstack.l3.air.CallTracker;
import org.pmrstack.l3.air.Entry;
import org.pmrstack.l3.air.Follower;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;
import org.pmrstack.phy.Waveform;
import org.pmrstack.phy.demod.SyncWord;

/** The systems with NXDN's frame at one symbol rate: NXDN96 alone, or NXDN48, DCR and T102. */
public final class NxdnAir implements AirInterface<ReceivedNxdn> {
  private static final Set<Protocol> NARROW =
      Sets.immutableEnumSet(Protocol.NXDN48, Protocol.DCR, Protocol.T102);

  private final Set<Protocol> protocols;
  private final Waveform waveform;

  /** Those of dialects that are not wanted too, so that their frames are not taken for others. */
  private final List<FrameFormat> formats;

  private final Bits whitening;

  private NxdnAir(Set<Protocol> protocols, Set<Dialect> dialects, int whiteningSeed) {
    whitening = Framing.mask(whiteningSeed);
    this.protocols = Sets.immutableEnumSet(protocols);
    waveform = Collections.min(protocols).waveform().orElseThrow();
    formats = FrameFormat.all(dialects);
  }

  /** What it takes to hear those of the wanted protocols that belong to the family. */
  public static List<AirInterface<?>> listeningFor(Set<Protocol> wanted, int whiteningSeed) {
    List<AirInterface<?>> systems = new ArrayList<>();
    Set<Protocol> narrow = Sets.intersection(NARROW, wanted);
    if (!narrow.isEmpty()) {
      systems.add(new NxdnAir(narrow, EnumSet.allOf(Dialect.class), whiteningSeed));
    }
    if (wanted.contains(Protocol.NXDN96)) {
      systems.add(new NxdnAir(Set.of(Protocol.NXDN96), Set.of(Dialect.NXDN), whiteningSeed));
    }
    return systems;
  }

  @Override
  public Waveform waveform() {
    return waveform;
  }

  @Override
  public List<Entry<ReceivedNxdn>> entries() {
    SyncWord sync = SyncWord.of(Framing.SYNC);
    Follower<ReceivedNxdn> first = new LichFollower(this);
    return List.of(
        new Entry<>(sync.after(Framing.PREAMBLE, Framing.PREAMBLE.length() / 2), first),
        new Entry<>(sync.after(Framing.SYNC, FrameFollower.SYMBOLS), first),
        new Entry<>(sync, first));
  }

  @Override
  public CallTracker<ReceivedNxdn> newTracker(Consumer<Event> events) {
    return new FamilyTracker(protocols, frameSeconds(), events);
  }

  /** A reader of a frame, or of its start, from the sync word on. */
  FrameReader reader(SoftBits received) {
    return new FrameReader(received.xor(whitening.slice(0, received.length())));
  }

  List<FrameFormat> formats() {
    return formats;
  }

  double frameSeconds() {
    return (double) FrameFollower.SYMBOLS / waveform.symbolRateHz();
  }

  /** Whether a frame of this format can belong to a wanted protocol. */
  boolean reports(FrameFormat format) {
    if (format.dialect() == Dialect.DCR) {
      return protocols.contains(Protocol.DCR);
    }
    return protocols.contains(Protocol.NXDN48)
        || protocols.contains(Protocol.NXDN96)
        || (protocols.contains(Protocol.T102) && format.lich().rfChannel() == Lich.RfChannel.RDCH);
  }
}
