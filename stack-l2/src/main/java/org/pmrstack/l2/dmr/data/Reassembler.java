package org.pmrstack.l2.dmr.data;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l2.DataDropped.Reason;
import org.pmrstack.l2.dmr.DataType;
import org.pmrstack.l2.dmr.Payload;
import org.pmrstack.l2.dmr.data.DataHeader.First;
import org.pmrstack.l2.dmr.data.DataHeader.Verdict;
import org.pmrstack.phy.Bits;

/**
 * Finds the packets and messages in the bursts of one timeslot. It joins selective retries and
 * fragments, gives no confirmed packet twice in a row, and knows which answer is due. It has no
 * clock: its owner calls {@link #giveUp} when it has waited long enough.
 *
 * <p>It holds one unconfirmed and one confirmed packet of up to 127 blocks each, and the fragments
 * of one message up to {@link Segmenter#MAX_MESSAGE_OCTETS}.
 */
public final class Reassembler {
  private final Consumer<Outcome> outcomes;

  /** The packet whose bursts are arriving. */
  private @Nullable Assembly current;

  private int burstsDue;

  /**
   * The last confirmed packet, kept for its retries. The verdict on it is null until it is whole.
   */
  private @Nullable Assembly confirmed;

  private @Nullable Verdict verdict;
  private @Nullable Packet lastAccepted;
  private @Nullable First lastHeader;

  private final List<Packet> fragments = new ArrayList<>();
  private int fragmentBits;

  /** What became of a packet. */
  public sealed interface Outcome {}

  /**
   * A message is whole.
   *
   * @param packet its only packet, or its last
   * @param data that of all its packets
   */
  public record Whole(Packet packet, Bits data) implements Outcome {}

  /** A packet is whole, and more of its message is to come. */
  public record Fragment(Packet packet) implements Outcome {}

  /** All the blocks of a packet came, but its CRC failed. */
  public record Corrupt(Packet packet) implements Outcome {}

  /** A packet or a message was given up. */
  public record Dropped(First header, Reason reason) implements Outcome {}

  /** Starts with nothing under way. */
  public Reassembler(Consumer<Outcome> outcomes) {
    this.outcomes = outcomes;
  }

  /** Takes a header whose CRC the caller has judged, or a block. Other types are ignored. */
  public void accept(Payload payload) {
    if (payload.type() == DataType.DATA_HEADER) {
      accept(DataHeader.decode(payload.info()));
      return;
    }
    Assembly assembly = current;
    Optional<Rate> rate = Rate.of(payload.type());
    if (assembly != null && rate.isPresent()) {
      progress(assembly, assembly.add(rate.get(), payload));
    }
  }

  /** Takes a header. */
  public void accept(DataHeader header) {
    if (header instanceof First first) {
      start(first);
    } else if (header instanceof DataHeader.Proprietary second && current != null) {
      current.add(second);
      progress(current, !current.header().confirmed());
    }
  }

  /** The header of the packet whose bursts are still arriving. */
  public Optional<First> receiving() {
    return Optional.ofNullable(current).map(Assembly::header);
  }

  /**
   * What the target of the last header should answer once that try is over; empty if no answer was
   * asked for. A packet that comes again is acknowledged again.
   */
  public Optional<Packet> response() {
    First header = lastHeader;
    if (header instanceof DataHeader.Status status && status.responseRequested()) {
      return Optional.of(Segmenter.response(status, Verdict.ACK));
    }
    // The A bit asks for the response (clause 8.2.2.3); inside a sliding window it is clear.
    boolean unasked = header instanceof DataHeader.Confirmed packet && !packet.responseRequested();
    if (header == null || !header.confirmed() || unasked) {
      return Optional.empty();
    }
    if (confirmed == null || !confirmed.isResumedBy(header)) {
      // A retry of a packet whose first header was missed: only a full try can help.
      return Optional.of(Segmenter.response(header, Verdict.PACKET_CRC_FAILED));
    }
    if (verdict != null) {
      return Optional.of(Segmenter.response(header, verdict));
    }
    return Optional.of(
        takesSelectiveRetry(header)
            ? Segmenter.selectiveAck(confirmed.header(), confirmed.missing())
            : Segmenter.response(header, Verdict.PACKET_CRC_FAILED));
  }

  /**
   * Ends the try under way, because its time is over. A confirmed packet still awaits its retry.
   */
  public void endTry() {
    Assembly assembly = current;
    current = null;
    if (assembly != null && !assembly.header().confirmed()) {
      outcomes.accept(new Dropped(assembly.header(), Reason.INCOMPLETE));
    }
  }

  /** Drops all that is unfinished, and forgets what was accepted. */
  public void giveUp() {
    endTry();
    dropConfirmed();
    dropFragments(Reason.INCOMPLETE);
    lastAccepted = null;
    lastHeader = null;
  }

  private void start(First header) {
    if (current != null
        && current.header().equals(header)
        && burstsDue == header.blocksToFollow()) {
      return;
    }
    endTry();
    lastHeader = header;
    burstsDue = header.blocksToFollow();
    if (confirmed != null && confirmed.isResumedBy(header)) {
      current = confirmed;
      current.startTry();
    } else if (!header.confirmed() || header.fullMessage()) {
      current = new Assembly(header);
      if (header.confirmed()) {
        dropConfirmed();
        confirmed = current;
      }
      if (burstsDue == 0) {
        progress(current, true);
      }
    }
  }

  private void progress(Assembly assembly, boolean news) {
    boolean whole = news && assembly.isWhole();
    if (--burstsDue <= 0 && !whole) {
      endTry();
    }
    if (news && assembly.header().confirmed()) {
      verdict = null;
    }
    if (whole) {
      current = burstsDue > 0 && assembly.header().confirmed() ? assembly : null;
      Verdict result = finish(assembly);
      verdict = assembly.header().confirmed() ? result : verdict;
    }
  }

  private Verdict finish(Assembly assembly) {
    Assembly.Joined joined = assembly.join();
    if (joined.packet().isEmpty()) {
      outcomes.accept(new Dropped(assembly.header(), Reason.ILLEGAL_FORMAT));
      return Verdict.ILLEGAL_FORMAT;
    }
    Packet packet = joined.packet().get();
    if (!joined.crcPassed()) {
      assembly.forgetBlocks();
      outcomes.accept(new Corrupt(packet));
      return Verdict.PACKET_CRC_FAILED;
    }
    if (packet.header().confirmed()) {
      if (packet.equals(lastAccepted)) {
        return Verdict.ACK;
      }
      lastAccepted = packet;
    }
    if (packet.header() instanceof DataHeader.Confirmed header) {
      return addFragment(packet, header);
    }
    outcomes.accept(new Whole(packet, packet.data()));
    return Verdict.ACK;
  }

  private Verdict addFragment(Packet packet, DataHeader.Confirmed header) {
    int number = header.fragmentSequence() & 7;
    if (number == 0) {
      dropFragments(Reason.INCOMPLETE);
    } else if (fragments.isEmpty()
        || number != Segmenter.fragmentNumber(fragments.size())
        || !Parties.of(header).equals(Parties.of(fragments.get(0).header()))) {
      return refuse(packet, Reason.INCOMPLETE, Verdict.FRAGMENT_OUT_OF_SEQUENCE);
    }
    // An empty fragment counts as one octet, so that endless empty ones cannot fill the memory.
    fragmentBits += Math.max(8, packet.data().length());
    if (fragmentBits > 8 * Segmenter.MAX_MESSAGE_OCTETS) {
      return refuse(packet, Reason.TOO_LONG, Verdict.MEMORY_FULL);
    }
    fragments.add(packet);
    if (header.fragmentSequence() < Segmenter.LAST_FRAGMENT) {
      outcomes.accept(new Fragment(packet));
    } else {
      Bits data = Bits.concat(Lists.transform(fragments, Packet::data));
      forgetFragments();
      outcomes.accept(new Whole(packet, data));
    }
    return Verdict.ACK;
  }

  private Verdict refuse(Packet packet, Reason reason, Verdict answer) {
    lastAccepted = null;
    fragments.add(packet);
    dropFragments(reason);
    return answer;
  }

  private void dropConfirmed() {
    if (confirmed != null && verdict == null) {
      outcomes.accept(new Dropped(confirmed.header(), Reason.INCOMPLETE));
    }
    confirmed = null;
    verdict = null;
  }

  private void dropFragments(Reason reason) {
    if (!fragments.isEmpty()) {
      outcomes.accept(new Dropped(fragments.get(0).header(), reason));
    }
    forgetFragments();
  }

  private void forgetFragments() {
    fragments.clear();
    fragmentBits = 0;
  }

  private static boolean takesSelectiveRetry(First header) {
    if (header instanceof DataHeader.DefinedShortData defined) {
      return defined.selectiveRetry();
    }
    return !(header instanceof DataHeader.RawShortData raw) || raw.selectiveRetry();
  }
}
