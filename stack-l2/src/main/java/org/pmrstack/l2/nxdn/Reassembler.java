package org.pmrstack.l2.nxdn;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l2.DataDropped;
import org.pmrstack.l2.DataDropped.Reason;
import org.pmrstack.phy.Bits;

/**
 * Puts one {@link DataPacket} at a time together from its headers and blocks, retries included. It
 * holds at most {@value DataPacket#MAX_OCTETS} octets and one fragment.
 *
 * <p>NXDN packets have no serial number, so one that is sent again from its start is delivered
 * again. A stream whose fragment count is circular has no end, and is delivered fragment by
 * fragment.
 */
public final class Reassembler {
  /** Causes for short data (TS 1-A clause 6.5.30). */
  private static final int CAUSE_RECEIVED = 0x01;

  private static final int CAUSE_FULL_RETRY = 0x08;

  private final Consumer<DataPacket> delivered;
  private final Consumer<DataDropped> dropped;
  private final Map<Integer, Bits> blocks = new HashMap<>();
  private Bits.Builder joined = Bits.builder(0);
  private DataMessage.@Nullable Header header;
  private State state = State.DROPPED;

  /** What has become of the latest header's fragment. */
  private enum State {
    COLLECTING,
    /** It is whole, and more must follow. */
    JOINED,
    DELIVERED,
    DROPPED
  }

  /**
   * Makes one that holds nothing.
   *
   * @param delivered takes each packet whose CRCs passed
   * @param dropped is told whenever a packet is given up
   */
  public Reassembler(Consumer<DataPacket> delivered, Consumer<DataDropped> dropped) {
    this.delivered = delivered;
    this.dropped = dropped;
  }

  /** Takes the next header or block, and ignores other messages. */
  public void accept(NxdnMessage message) {
    if (message instanceof DataMessage.Header next) {
      begin(next);
    } else if (message instanceof DataMessage.UserData block
        && header != null
        && state == State.COLLECTING) {
      collect(header, block);
    }
  }

  /** Whether a packet is begun and its sender, who asked for answers, may yet go on with it. */
  public boolean awaitsRetry() {
    return isUnfinished() && header != null && header.packet().confirmed();
  }

  /** What the called radio should now answer; empty if no answer was asked for. */
  public Optional<DataMessage> response() {
    if (header == null || !header.packet().confirmed()) {
      return Optional.empty();
    }
    CallHead asked = header.head();
    CallHead back =
        new CallHead(
            asked.emergency(),
            false,
            false,
            asked.callType(),
            asked.option(),
            /* source= */ asked.target(),
            /* target= */ asked.source());
    if (header instanceof DataMessage.SdcallHeader) {
      int cause = state == State.DELIVERED ? CAUSE_RECEIVED : CAUSE_FULL_RETRY;
      return Optional.of(new DataMessage.SdcallResp(back, cause));
    }
    DataMessage.Response response =
        switch (state) {
          case JOINED, DELIVERED -> DataMessage.Response.ACK;
          case DROPPED -> DataMessage.Response.ABORT;
          case COLLECTING ->
              blocks.isEmpty()
                  ? DataMessage.Response.FULL_RETRY
                  : DataMessage.Response.SELECTIVE_RETRY;
        };
    int missing = response == DataMessage.Response.SELECTIVE_RETRY ? missing(header) : 0;
    return Optional.of(
        new DataMessage.DcallAck(back, response, header.packet().fragmentCount(), missing));
  }

  /** Forgets everything, and reports an unfinished packet as dropped. */
  public void giveUp() {
    if (isUnfinished()) {
      drop(Reason.INCOMPLETE);
    }
    header = null;
  }

  private void begin(DataMessage.Header next) {
    DataMessage.PacketInfo info = next.packet();
    int step = stepsTo(next);
    boolean again =
        step == 0 && (info.selectiveRetry() || (info.confirmed() && !info.firstFragment()));
    if (again || (step == 0 && info.confirmed() && state == State.COLLECTING)) {
      if (!info.selectiveRetry()) {
        header = next;
        blocks.clear();
      }
      return;
    }
    boolean follows = step == 1 && state == State.JOINED && !info.firstFragment();
    if (!follows && !(step == 0 && info.confirmed()) && isUnfinished()) {
      drop(Reason.INCOMPLETE);
    }
    open(next, follows, step > 0);
  }

  private void open(DataMessage.Header next, boolean follows, boolean samePacket) {
    DataMessage.PacketInfo info = next.packet();
    header = next;
    blocks.clear();
    if (!follows) {
      joined = Bits.builder(0);
    }
    if (!info.selectiveRetry() && (follows || info.firstFragment() || info.circular())) {
      state = State.COLLECTING;
    } else if (!samePacket || state != State.DROPPED) {
      drop(Reason.INCOMPLETE);
    }
  }

  /** How many fragments later than the latest one this is; negative if of another packet. */
  private int stepsTo(DataMessage.Header next) {
    return header != null
            && header.getClass() == next.getClass()
            && header.head().equals(next.head())
        ? header.packet().fragmentCount() - next.packet().fragmentCount()
        : -1;
  }

  private void collect(DataMessage.Header of, DataMessage.UserData block) {
    boolean sameKind =
        of instanceof DataMessage.DcallHeader == block instanceof DataMessage.DcallData;
    if (!sameKind || block.blockNumber() > of.packet().blockCount()) {
      return;
    }
    blocks.put(block.blockNumber(), block.data());
    if (missing(of) != 0) {
      return;
    }
    Optional<Bits> data = checkedData(of.packet());
    blocks.clear();
    if (data.isPresent()) {
      join(of, data.get());
    } else if (!of.packet().confirmed()) {
      drop(Reason.CRC_FAILED);
    }
  }

  private Optional<Bits> checkedData(DataMessage.PacketInfo info) {
    Bits.Builder all = Bits.builder(0);
    for (int number = info.blockCount(); number >= 0; number--) {
      all.append(requireNonNull(blocks.get(number)));
    }
    int length = all.length() - 8 * info.padOctets() - DataFragment.CRC_BITS;
    if (length < 0) {
      return Optional.empty();
    }
    Bits checked = all.build().slice(0, length + DataFragment.CRC_BITS);
    return NxdnCodes.MESSAGE_CRC.verify(checked)
        ? Optional.of(checked.slice(0, length))
        : Optional.empty();
  }

  private void join(DataMessage.Header of, Bits data) {
    if (joined.length() + data.length() > 8 * DataPacket.MAX_OCTETS) {
      drop(Reason.TOO_LONG);
      return;
    }
    joined.append(data);
    state = State.JOINED;
    if (of.packet().fragmentCount() == 0 || of.packet().circular()) {
      DataPacket packet = new DataPacket(of.head(), of.cipher(), joined.build());
      joined = Bits.builder(0);
      state = State.DELIVERED;
      delivered.accept(packet);
    }
  }

  private int missing(DataMessage.Header of) {
    int flags = (2 << of.packet().blockCount()) - 1;
    for (int number : blocks.keySet()) {
      flags &= ~(1 << number);
    }
    return flags;
  }

  private boolean isUnfinished() {
    return state == State.COLLECTING || state == State.JOINED;
  }

  private void drop(Reason reason) {
    state = State.DROPPED;
    joined = Bits.builder(0);
    CallHead head = requireNonNull(header).head();
    dropped.accept(new DataDropped(head.source(), head.target(), reason));
  }
}
