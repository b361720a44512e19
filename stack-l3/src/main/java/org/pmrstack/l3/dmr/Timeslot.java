package org.pmrstack.l3.dmr;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.pmrstack.l2.Received;
import org.pmrstack.l2.dmr.Burst;
import org.pmrstack.l2.dmr.DataBurst;
import org.pmrstack.l2.dmr.DataType;
import org.pmrstack.l2.dmr.Embedded;
import org.pmrstack.l2.dmr.Framing;
import org.pmrstack.l2.dmr.Payload;
import org.pmrstack.l2.dmr.SingleBlock;
import org.pmrstack.l2.dmr.csbk.CapacityPlus;
import org.pmrstack.l2.dmr.csbk.Csbk;
import org.pmrstack.l2.dmr.csbk.Mbc;
import org.pmrstack.l2.dmr.data.Parties;
import org.pmrstack.l3.air.Reception;
import org.pmrstack.l3.event.Call;
import org.pmrstack.phy.Bits;

/** One logical channel: reports its bursts, judges their checks, and hands them on by kind. */
final class Timeslot {
  /** The wrong bits that BPTC (196,96) always corrects. */
  private static final int CORRECTABLE = 4;

  private static final double QUIET_SECONDS = 2;

  private static final Set<DataType> CONTROL =
      EnumSet.of(DataType.IDLE, DataType.CSBK, DataType.MBC_HEADER, DataType.USBD);

  private final Reporter out;
  private final Restriction restriction;
  private final VoiceCalls voice;
  private final SpeechOwner owner;
  private final DataCalls data;
  private final SuperframeReader superframe;
  private final FullLcReader fullLc = new FullLcReader();
  private final Mbc.Assembler mbc = new Mbc.Assembler();
  private final CapacityPlus.StatusAssembler status = new CapacityPlus.StatusAssembler();
  private boolean mbcVerified;

  /** Control channels repeat themselves, and typing a block costs more than comparing it. */
  private final LastDecoded<Csbk> outboundCsbk = new LastDecoded<>(bits -> Csbk.decode(bits, true));

  private double lastSeconds = Double.POSITIVE_INFINITY;

  Timeslot(Reporter out, Restriction restriction) {
    this.out = out;
    this.restriction = restriction;
    voice = new VoiceCalls(out);
    owner = voice.owner();
    data = new DataCalls(out, restriction);
    superframe = new SuperframeReader(out, restriction, voice);
  }

  /** Makes the two a pair that only timing tells apart. */
  void pairWith(Timeslot other) {
    owner.pairWith(other.owner);
  }

  OptionalInt colourCode() {
    return out.channel().code();
  }

  boolean hasCall() {
    return out.calls().current().isPresent();
  }

  void accept(ReceivedBurst heard, Reception reception) {
    if (reception.start().seconds() - lastSeconds > DmrTracker.SLOT_SECONDS * 3) {
      status.reset();
    }
    lastSeconds = reception.start().seconds();
    if (heard instanceof ReceivedBurst.Voice burst) {
      data.interrupt();
      superframe.accept(burst, reception);
    } else if (heard instanceof ReceivedBurst.Data burst) {
      accept(burst, reception);
    }
  }

  void advanceTo(double seconds) {
    data.advanceTo(seconds);
    if (seconds - lastSeconds > QUIET_SECONDS) {
      lastSeconds = Double.POSITIVE_INFINITY;
      owner.end(Call.Ending.LOST);
      out.forgetColourCode();
    }
    owner.advanceTo(seconds);
    out.calls().advanceTo(seconds);
  }

  /** Something outside the bursts says that the call is over. */
  void end(Call.Ending ending) {
    data.interrupt();
    superframe.clear();
    owner.end(ending);
    out.calls().end(ending);
  }

  void finish() {
    data.finish();
    owner.end(Call.Ending.END_OF_INPUT);
    out.calls().end(Call.Ending.END_OF_INPUT);
  }

  private void accept(ReceivedBurst.Data heard, Reception reception) {
    Received<DataBurst> burst = heard.burst();
    Payload payload = burst.value().payload();
    DataType type = payload.type();
    boolean passed = burst.ok() && payload.checkPasses();
    out.hearColourCode(
        burst.value().colourCode(),
        burst.ok() && (burst.corrected() <= 2 || colourCode().isEmpty()));
    out.frame(
        reception,
        type.id(),
        passed && data.accepts(payload),
        burst.corrected(),
        Optional.of(payload.bits()),
        List.of());
    if (burst.value().centre() instanceof Embedded) {
      superframe.reverseChannel(Burst.centreOf(heard.bits()), reception);
    }
    boolean excused =
        !passed && burst.ok() && restriction.excuses(burst.corrected(), CORRECTABLE, lastSeconds);
    if (type == DataType.VOICE_LC_HEADER || type == DataType.TERMINATOR_WITH_LC) {
      linkControl(heard, passed, excused, reception);
    } else if (passed || excused) {
      if (CONTROL.contains(type) && isOwn(heard)) {
        owner.control(reception);
      }
      dispatch(heard, passed, reception);
    } else {
      status.reset();
      data.unreadable(payload, reception);
    }
  }

  /** For a few bursts after a slip, a burst may be put in the slot that its TACT does not name. */
  private boolean isOwn(ReceivedBurst.Data heard) {
    ReceivedBurst.Announced announced = heard.announced();
    return announced == null
        || out.channel().slot().isEmpty()
        || out.channel().slot().getAsInt() == announced.cach().value().timeslot();
  }

  private void linkControl(
      ReceivedBurst.Data heard, boolean passed, boolean excused, Reception reception) {
    Payload payload = heard.burst().value().payload();
    Bits bits = passed || excused ? payload.info() : fullLc.rescue(heard, lastSeconds);
    boolean isHeader = payload.type() == DataType.VOICE_LC_HEADER;
    if (bits != null) {
      fullLc.clear();
      superframe.clear();
      data.interrupt();
      if (isHeader) {
        voice.header(bits, !excused, reception);
      } else {
        voice.terminator(bits, !excused, reception);
      }
    } else if (isHeader) {
      if (heard.burst().ok()) {
        owner.header(reception);
      } else {
        owner.doubtful(reception);
      }
    } else if (heard.burst().ok()) {
      superframe.clear();
      owner.terminator(null, false, reception);
    }
  }

  private void dispatch(ReceivedBurst.Data heard, boolean verified, Reception reception) {
    Payload payload = heard.burst().value().payload();
    boolean outbound = heard.framing() == Framing.REPEATER;
    switch (payload.type()) {
      case PI_HEADER, USBD -> {
        SingleBlock block = new SingleBlock(payload.type(), payload.info());
        out.message(reception.start(), block, payload.info(), verified);
        if (payload.type() == DataType.PI_HEADER) {
          voice.privacy(block, reception);
        }
      }
      case CSBK -> csbk(payload.info(), outbound, verified, reception);
      case MBC_HEADER, MBC_CONTINUATION -> multiBlock(heard, outbound, verified, reception);
      case DATA_HEADER -> {
        owner.end(Call.Ending.LOST);
        data.header(payload.info(), verified, reception);
      }
      case RATE_1_2_DATA, RATE_3_4_DATA, RATE_1_DATA ->
          data.block(payload, heard.burst().corrected(), reception);
      default -> {}
    }
  }

  private void csbk(Bits bits, boolean outbound, boolean verified, Reception reception) {
    Csbk csbk = outbound ? outboundCsbk.of(bits) : Csbk.decode(bits, false);
    out.message(reception.start(), csbk, bits, verified);
    if (csbk instanceof CapacityPlus.StatusSegment segment) {
      status
          .accept(segment)
          .ifPresent(whole -> out.message(reception.start(), whole, whole.toBits(), verified));
    } else if (csbk instanceof Csbk.Preamble preamble && preamble.dataFollows()) {
      owner.end(Call.Ending.LOST);
      data.announce(
          new Parties(preamble.source(), preamble.target(), preamble.group()), verified, reception);
    }
  }

  private void multiBlock(
      ReceivedBurst.Data heard, boolean outbound, boolean verified, Reception reception) {
    Payload payload = heard.burst().value().payload();
    if (payload.type() == DataType.MBC_HEADER) {
      mbcVerified = verified;
    }
    // Where headers cannot be checked, neither can last blocks.
    mbc.accept(payload, outbound)
        .filter(
            whole ->
                whole.crcPassed() || (!mbcVerified && heard.burst().corrected() <= CORRECTABLE))
        .ifPresent(
            whole -> out.message(reception.start(), whole.message(), whole.bits(), mbcVerified));
  }
}
