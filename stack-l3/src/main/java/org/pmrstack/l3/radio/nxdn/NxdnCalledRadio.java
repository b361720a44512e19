package org.pmrstack.l3.radio.nxdn;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l2.nxdn.CallHead;
import org.pmrstack.l2.nxdn.CallMessage;
import org.pmrstack.l2.nxdn.Cipher;
import org.pmrstack.l2.nxdn.DataMessage;
import org.pmrstack.l2.nxdn.DataPacket;
import org.pmrstack.l2.nxdn.NxdnMessage;
import org.pmrstack.l2.nxdn.Reassembler;
import org.pmrstack.l2.nxdn.StatusMessage;
import org.pmrstack.l3.dial.Match;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.Message;
import org.pmrstack.l3.nxdn.NxdnCalls;
import org.pmrstack.l3.nxdn.tx.NxdnComposer;
import org.pmrstack.l3.radio.Content;
import org.pmrstack.l3.radio.Content.Bearer;
import org.pmrstack.l3.radio.control.MobileStation;
import org.pmrstack.phy.Timestamp;

/** The called radio's part in NXDN: it takes messages, and answers when their sender releases. */
final class NxdnCalledRadio {
  private final MobileStation station;
  private final NxdnComposer frames;
  private final Function<CallInfo, Match> matcher;
  private final Reassembler reassembler = new Reassembler(this::deliver, reason -> {});

  /** What the transmission under way has brought for this radio. */
  private DataMessage.@Nullable Header header;

  private StatusMessage.@Nullable StatReq status;
  private @Nullable Timestamp statusTime;
  private @Nullable CallHead poll;

  NxdnCalledRadio(MobileStation station, NxdnComposer frames, Function<CallInfo, Match> matcher) {
    this.station = station;
    this.frames = frames;
    this.matcher = matcher;
  }

  void hear(Message event, NxdnMessage message) {
    if (message instanceof DataMessage.Header next) {
      header = isForUs(event, next.head()) ? next : null;
    }
    if (header != null) {
      reassembler.accept(message);
    }
    if (message instanceof StatusMessage.StatReq request && isForUs(event, request.head())) {
      // Both halves of a frame may hold it.
      if (!event.time().equals(statusTime)) {
        station.deliver(
            describe(request.head()), new Content.Status(request.status()), asks(request));
      }
      status = request;
      statusTime = event.time();
    } else if (message instanceof StatusMessage.StatInqReq request) {
      poll = request.head();
    } else if (message instanceof CallMessage.TxRel release) {
      if (matcher.apply(describe(release.head())) == Match.INDIVIDUAL) {
        answer(release.head());
      }
      header = null;
      status = null;
      poll = null;
    }
  }

  private void answer(CallHead asked) {
    CallHead back = CallHead.of(CallHead.CallType.INDIVIDUAL, asked.target(), asked.source());
    if (poll != null && poll.source() == asked.source() && poll.target() == asked.target()) {
      OptionalInt own = station.status();
      int cause = own.isPresent() ? NxdnProcedures.CAUSE_RECEIVED : NxdnProcedures.CAUSE_ABORT;
      send(back, new StatusMessage.StatInqResp(back, cause, own.orElse(0)));
    } else if (status != null && asks(status)) {
      send(back, new StatusMessage.StatResp(back, NxdnProcedures.CAUSE_RECEIVED));
    } else if (header != null && header.head().source() == asked.source()) {
      reassembler.response().ifPresent(answer -> send(back, answer));
    }
  }

  private void send(CallHead head, NxdnMessage answer) {
    station.answer(station.clock().now(), frames.messages(head, List.of(answer)));
  }

  private void deliver(DataPacket packet) {
    if (packet.cipher().encrypted()) {
      return;
    }
    boolean isShort = header instanceof DataMessage.SdcallHeader;
    String text = isShort ? null : packet.text().orElse(null);
    boolean confirmed = header != null && header.packet().confirmed();
    if (text != null) {
      station.deliver(describe(packet.head()), new Content.Text(text), confirmed);
    } else if (packet.data().length() > 0) {
      station.deliver(
          describe(packet.head()),
          new Content.Data(isShort ? Bearer.SHORT : Bearer.PACKET, packet.data()),
          confirmed);
    }
  }

  private boolean isForUs(Message event, CallHead head) {
    return matcher.apply(describe(head)).matched() && !station.isEcho(event, head.source());
  }

  private static boolean asks(StatusMessage.StatReq request) {
    return (request.head().option() & CallHead.OPTION_CONFIRMED) != 0;
  }

  static CallInfo describe(CallHead head) {
    return NxdnCalls.describe(CallInfo.Service.DATA, head, Cipher.CLEAR);
  }
}
