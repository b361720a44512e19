package org.pmrstack.l2.nxdn;

import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l2.Layout;
import org.pmrstack.phy.Bits;

/** Which {@link MessageTail} follows which message. */
final class Tails {
  /** The messages with a {@link CallHead} that name a system when its inter-system bit is set. */
  private static final Set<Class<?>> LOCATED =
      Set.of(
          TrunkingMessage.VcallReq.class,
          TrunkingMessage.VcallRecReq.class,
          TrunkingMessage.VcallRecResp.class,
          TrunkingMessage.VcallConnReq.class,
          TrunkingMessage.DcallReq.class,
          TrunkingMessage.DcallRecReq.class,
          TrunkingMessage.DcallRecResp.class,
          TrunkingMessage.DiscReq.class,
          TrunkingMessage.Disc.class,
          StatusMessage.StatInqReq.class,
          StatusMessage.StatInqResp.class,
          StatusMessage.StatReq.class,
          StatusMessage.StatResp.class,
          DataMessage.SdcallHeader.class,
          DataMessage.SdcallResp.class);

  /** The digits end with octet 15 of a request, and octet 17 of a reception request. */
  private static final int REQUEST_BITS = 128;

  private static final int RECEPTION_BITS = 144;

  /** A SACCH or a FACCH1 carries no digits, though it has octets to spare. */
  private static final int FACCH1_BITS = 80;

  private Tails() {}

  static Optional<MessageTail> read(NxdnMessage message, Bits payload) {
    boolean request = message instanceof TrunkingMessage.VcallReq;
    if (request || message instanceof TrunkingMessage.VcallRecReq) {
      CallHead.CallType type = ((NxdnMessage.Addressed) message).head().callType();
      if (type == CallHead.CallType.INTERCONNECT && payload.length() > FACCH1_BITS) {
        Bits digits = rest(message, payload, request ? REQUEST_BITS : RECEPTION_BITS);
        return MessageTail.DialledDigits.decode(digits).map(MessageTail.class::cast);
      } else if (type == CallHead.CallType.SPEED_DIAL && request) {
        return read(MessageTail.SpeedDial.LAYOUT, message, payload);
      }
    }
    Layout<?> layout = layoutAfter(message);
    return layout == null ? Optional.empty() : read(layout, message, payload);
  }

  private static @Nullable Layout<?> layoutAfter(NxdnMessage message) {
    if (message instanceof TrunkingMessage.Assignment assignment) {
      return assignment.head().interSystem() ? MessageTail.TemporaryId.LAYOUT : null;
    } else if (message instanceof MobilityMessage.RegResp answer) {
      return answer.registration().visitor() ? MessageTail.VisitorIds.LAYOUT : null;
    } else if (message instanceof MobilityMessage.GrpRegResp answer) {
      return answer.visitor() ? MessageTail.VisitorGroup.LAYOUT : null;
    }
    return namesASystem(message) ? MessageTail.OtherSystem.LAYOUT : null;
  }

  private static boolean namesASystem(NxdnMessage message) {
    if (message instanceof NxdnMessage.Addressed call) {
      return call.head().interSystem() && LOCATED.contains(message.getClass());
    }
    return (message instanceof StatusMessage.RemConReq order && order.interSystem())
        || (message instanceof StatusMessage.RemConResp reply && reply.interSystem())
        || (message instanceof MobilityMessage.AuthInqReq challenge && challenge.locationFollows())
        || (message instanceof MobilityMessage.AuthInqResp answer && answer.locationFollows());
  }

  /** Zeros are the padding of a message that came without its tail. */
  private static Optional<MessageTail> read(Layout<?> layout, NxdnMessage message, Bits payload) {
    Bits rest = rest(message, payload, payload.length());
    return rest.weight() == 0 ? Optional.empty() : layout.decode(rest).map(MessageTail.class::cast);
  }

  private static Bits rest(NxdnMessage message, Bits payload, int end) {
    int to = Math.min(end, payload.length());
    return payload.slice(Math.min(to, Catalogue.layoutOf(message).length()), to);
  }
}
