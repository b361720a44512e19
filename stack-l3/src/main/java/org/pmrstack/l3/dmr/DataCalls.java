package org.pmrstack.l3.dmr;

import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.pmrstack.l2.DataDropped;
import org.pmrstack.l2.Pdu;
import org.pmrstack.l2.dmr.Payload;
import org.pmrstack.l2.dmr.app.Delivery;
import org.pmrstack.l2.dmr.app.UdtData;
import org.pmrstack.l2.dmr.data.DataHeader;
import org.pmrstack.l2.dmr.data.Packet;
import org.pmrstack.l2.dmr.data.Parties;
import org.pmrstack.l2.dmr.data.Rate;
import org.pmrstack.l2.dmr.data.Reassembler;
import org.pmrstack.l3.air.Reception;
import org.pmrstack.l3.event.Call.Ending;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.CallInfo.Service;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.Timestamp;

/** Turns the packets of one timeslot into data calls and messages. */
final class DataCalls {
  /** A try is over when no burst of it has come for this long. */
  private static final double TRY_SECONDS = 1;

  /** Retries and fragments are awaited for this long. */
  private static final double RETRY_SECONDS = 10;

  private static final int CORRECTABLE = 4;

  private final Reporter out;
  private final Restriction restriction;
  private final Reassembler reassembler = new Reassembler(this::report);
  private Timestamp start = new Timestamp(0, 0);
  private double lastSeconds = Double.POSITIVE_INFINITY;
  private boolean headerVerified;
  private int mostCorrected;

  DataCalls(Reporter out, Restriction restriction) {
    this.out = out;
    this.restriction = restriction;
  }

  /** False for a block of a confirmed packet whose own CRC is wrong. */
  boolean accepts(Payload payload) {
    Optional<DataHeader.First> header = reassembler.receiving();
    return header.isEmpty()
        || !header.get().confirmed()
        || Rate.of(payload.type()).map(rate -> rate.confirms(payload)).orElse(true);
  }

  /** A preamble or a header names the parties. */
  void announce(Parties parties, boolean verified, Reception reception) {
    out.identify(DmrCalls.dataCall(parties), verified, reception.start(), reception);
  }

  void header(Bits bits, boolean verified, Reception reception) {
    DataHeader header = DataHeader.decode(bits);
    if (header instanceof DataHeader.First first) {
      if (!reassembler.receiving().equals(Optional.of(first))) {
        reassembler.endTry();
      }
      announce(Parties.of(first), verified, reception);
      start = reception.start();
      headerVerified = verified;
      mostCorrected = 0;
    }
    out.message(reception.start(), header, bits, verified);
    if (header instanceof DataHeader.Proprietary || header instanceof DataHeader.Udt) {
      label(header.fieldsIn(bits));
    }
    lastSeconds = reception.end().seconds();
    reassembler.accept(header);
    if (!(header instanceof DataHeader.First first && !first.fullMessage())) {
      afterBurst(reception);
    }
  }

  void block(Payload payload, int corrected, Reception reception) {
    if (reassembler.receiving().isPresent()) {
      mostCorrected = Math.max(mostCorrected, corrected);
      lastSeconds = reception.end().seconds();
      reassembler.accept(payload);
      afterBurst(reception);
    }
  }

  /** A block may be right although its FEC is in doubt: the packet's own CRCs will tell. */
  void unreadable(Payload payload, Reception reception) {
    if (Rate.of(payload.type()).isPresent()) {
      block(payload, Integer.MAX_VALUE, reception);
    }
  }

  /** Something else has taken the timeslot. */
  void interrupt() {
    if (reassembler.receiving().isPresent()) {
      reassembler.endTry();
      endCall(Ending.LOST);
    }
  }

  void advanceTo(double seconds) {
    if (seconds - lastSeconds > RETRY_SECONDS) {
      lastSeconds = Double.POSITIVE_INFINITY;
      reassembler.giveUp();
    }
    if (seconds - lastSeconds > TRY_SECONDS) {
      interrupt();
    }
  }

  void finish() {
    reassembler.giveUp();
  }

  private void afterBurst(Reception reception) {
    if (isOpen()) {
      out.calls().extend(reception);
    }
    if (reassembler.receiving().isEmpty()) {
      endCall(Ending.RELEASED);
    }
  }

  private void endCall(Ending ending) {
    if (isOpen()) {
      out.calls().end(ending);
    }
  }

  private boolean isOpen() {
    return out.calls().current().filter(call -> call.service() == Service.DATA).isPresent();
  }

  private void report(Reassembler.Outcome outcome) {
    if (outcome instanceof Reassembler.Whole whole) {
      deliver(whole.packet(), whole.data(), headerVerified);
    } else if (outcome instanceof Reassembler.Fragment fragment) {
      out.message(start, fragment.packet(), fragment.packet().data(), headerVerified);
    } else if (outcome instanceof Reassembler.Corrupt corrupt) {
      Packet packet = corrupt.packet();
      if (!headerVerified && restriction.excuses(mostCorrected, CORRECTABLE, lastSeconds)) {
        deliver(packet, packet.data(), false);
      } else {
        report(new Reassembler.Dropped(packet.header(), DataDropped.Reason.CRC_FAILED));
      }
    } else if (outcome instanceof Reassembler.Dropped dropped) {
      DataHeader.First header = dropped.header();
      Pdu word = new DataDropped(header.source(), header.target(), dropped.reason());
      out.message(start, word, word.toBits(), headerVerified);
    }
  }

  private void deliver(Packet packet, Bits data, boolean verified) {
    if (packet.header().blocksToFollow() > 0) {
      out.message(start, packet, packet.data(), verified);
      Delivery.of(packet, data)
          .ifPresent(
              delivery -> {
                out.message(start, delivery, data, verified);
                if (delivery.content() instanceof UdtData) {
                  label(delivery.fields());
                }
              });
    }
  }

  /** Marks the open call as encrypted, or as an emergency, if one of its messages says so. */
  private void label(Map<String, Object> fields) {
    if (isOpen()) {
      boolean emergency = Objects.equals(fields.get("emergency"), true);
      out.calls()
          .amend(
              call ->
                  DmrCalls.withEncryption(
                      emergency ? call.with(CallInfo.Flag.EMERGENCY, true) : call, fields));
    }
  }
}
