package org.pmrstack.chip.sicomm.driver;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.pmrstack.chip.log.Side;
import org.pmrstack.chip.sicomm.AckCode;
import org.pmrstack.chip.sicomm.Field;
import org.pmrstack.chip.sicomm.FieldId;
import org.pmrstack.chip.sicomm.Firmware;
import org.pmrstack.chip.sicomm.MalformedPacketException;
import org.pmrstack.chip.sicomm.Packet;

/**
 * A packet that may safely arrive twice, sent until it is answered (sections 1.1.6 and 2.8).
 * Reports come in between, so the answer is known by the identifier of the packet's last field.
 */
final class RetriedCommand implements Job {
  private static final int TRIES = 10;

  /** Damage on the link can look like a refusal, but hardly three times over. */
  private static final int REFUSALS = 3;

  private final Packet packet;
  private final FieldId answeredBy;
  private final double replySeconds;
  private final CompletableFuture<Field> answer = new CompletableFuture<>();
  private final boolean vital;
  private double resendAt = Double.NEGATIVE_INFINITY;
  private int tries;
  private int refusals;
  private @Nullable String refusal;
  private @Nullable Field reply;

  /** A command that is not vital may be refused without harm to the session. */
  RetriedCommand(Firmware firmware, Packet packet, double replySeconds, boolean vital) {
    this.packet = PacketPort.checkHarmless(firmware, packet);
    this.vital = vital;
    this.replySeconds = replySeconds;
    // A packet for the codec has no fields.
    List<FieldId> ids = fieldIds(firmware, packet);
    answeredBy = ids.isEmpty() ? FieldId.ACK_MESSAGE : ids.get(ids.size() - 1);
  }

  static List<FieldId> fieldIds(Firmware firmware, Packet packet) {
    try {
      return packet.fields(firmware, Side.HOST).stream().map(Field::id).toList();
    } catch (MalformedPacketException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
  }

  CompletableFuture<Field> answer() {
    return answer;
  }

  @Override
  public boolean run(PacketPort port, double seconds) throws IOException, Failure {
    if (reply != null) {
      answer.complete(reply);
      return true;
    }
    if (refusals >= REFUSALS) {
      String cause = "the chip refuses " + answeredBy + ": " + refusal;
      if (vital) {
        throw new Failure(cause);
      }
      abort(cause);
      return true;
    }
    if (seconds >= resendAt) {
      if (tries++ == TRIES) {
        throw new Failure("the chip does not answer " + answeredBy);
      }
      port.send(packet);
      resendAt = seconds + replySeconds + loadingSeconds();
    }
    return false;
  }

  @Override
  public void hear(Field field) {
    if (tries == 0 || AckCode.ALL_SENT.isIn(field)) {
      return;
    }
    int code = field.holds(FieldId.ACK_MESSAGE) ? field.number("code") : 0;
    boolean isStatus = field.role() == Field.Role.STATUS;
    if (field.id() == answeredBy && isStatus) {
      code = field.number("status");
    }
    if (code != 0) {
      refusal = AckCode.describe(code);
      refusals += AckCode.PARITY_ERROR.isIn(field) ? 0 : 1;
      resendAt = Double.NEGATIVE_INFINITY;
    } else if (field.id() == answeredBy && (isStatus || !wantsStatus())) {
      reply = field;
    }
  }

  @Override
  public void abort(String cause) {
    answer.completeExceptionally(new IOException(cause));
  }

  /** A report of the same field, such as the far end's DMR_CC, does not answer a write. */
  private boolean wantsStatus() {
    return !packet.isRead()
        && switch (answeredBy) {
          case ACK_MESSAGE, BER_REPORT, Q_PRO_STR, Q_HW_VER, Q_SW_VER, Q_CID_SN -> false;
          default -> true;
        };
  }

  private double loadingSeconds() {
    return switch (answeredBy) {
      case VOCODER_SEL -> 3;
      case CODEC_SELECT -> 1;
      default -> 0;
    };
  }
}
