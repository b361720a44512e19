package org.pmrstack.l3.radio.dpmr;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l2.dpmr.Communication;
import org.pmrstack.l2.dpmr.Communication.Mode;
import org.pmrstack.l2.dpmr.DataMessage;
import org.pmrstack.l2.dpmr.DpmrFrame;
import org.pmrstack.l2.dpmr.End;
import org.pmrstack.l2.dpmr.Header;
import org.pmrstack.l2.dpmr.HeaderFrame;
import org.pmrstack.l3.dial.Dialler;
import org.pmrstack.l3.dial.Match;
import org.pmrstack.l3.dpmr.DpmrCalls;
import org.pmrstack.l3.dpmr.tx.DpmrComposer;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.CallStart;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.event.Message;
import org.pmrstack.l3.radio.Content;
import org.pmrstack.l3.radio.Content.Bearer;
import org.pmrstack.l3.radio.RadioSettings;
import org.pmrstack.l3.radio.control.AirClock;
import org.pmrstack.l3.radio.control.MobileStation;
import org.pmrstack.phy.Bits;

/** The called radio's part in dPMR: it takes messages, and acknowledges at each END that asks. */
final class DpmrCalledRadio {
  /** From the start of an END to that of the answer: the END's 20 ms and a gap of 30 ms. */
  private static final double ANSWER_SECONDS = 0.05;

  /** An END belongs to a header if no more than this went unheard before it. */
  private static final double MAX_GAP_SECONDS = 0.1;

  private final MobileStation station;
  private final Dialler dialler;

  /** The header of the transmission under way, and how its data is to be acknowledged. */
  private @Nullable Header header;

  private int verdict;
  private long heardUntil;
  private @Nullable CallInfo call;
  private @Nullable Connection connection;

  /**
   * Short data that equals the sender's last. If its END asks for no answer, it is no retry and is
   * delivered.
   */
  private @Nullable Content repeated;

  DpmrCalledRadio(MobileStation station, Dialler dialler) {
    this.station = station;
    this.dialler = dialler;
  }

  void hear(Event event) {
    AirClock clock = station.clock();
    if (event instanceof CallStart start) {
      call = station.isEcho(start, start.info().source().orElse(-1)) ? null : start.info();
    } else if (event instanceof Frame frame) {
      if (clock.startOf(frame) - heardUntil > clock.symbols(MAX_GAP_SECONDS)) {
        header = null;
      }
      heardUntil = clock.endOf(frame);
    } else if (event instanceof Message message) {
      if (message.pdu() instanceof Header heard) {
        header = station.isEcho(message, heard.source()) ? null : heard;
        verdict = Header.CI_NACK_RESEND;
        repeated = null;
      } else if (message.pdu() instanceof DataMessage data && call != null) {
        take(call, data);
      } else if (message.pdu() instanceof End end && header != null) {
        close(header, end, clock.startOf(message) + clock.symbols(ANSWER_SECONDS));
        header = null;
      }
    }
  }

  private void take(CallInfo from, DataMessage message) {
    if (!dialler.match(from).matched()) {
      return;
    }
    verdict = Header.CI_ACK;
    Bits data = message.data();
    switch (message.service()) {
      case TYPE_3_DATA -> join(from, data);
      case SLOW_DATA -> deliver(from, Bearer.SLOW, data);
      case SHORT_DATA -> takeShort(from, data);
      case TYPE_1_DATA, TYPE_2_DATA -> deliver(from, message.dataFormat().orElse(0), data);
    }
  }

  private void takeShort(CallInfo from, Bits data) {
    if (data.length() > 0) {
      Content content = new Content.Data(Bearer.SHORT, data);
      repeated = station.deliver(from, content, true) ? null : content;
    }
  }

  private void join(CallInfo from, Bits burst) {
    Connection open = connection;
    if (open == null || open.request().source() != from.source().orElseThrow()) {
      verdict = Header.CI_NACK_REFUSED;
      return;
    }
    Connection.Progress progress = open.add(burst);
    if (progress == Connection.Progress.WHOLE) {
      deliver(from, formatOf(open.request()), open.take());
    } else if (progress == Connection.Progress.TOO_LONG) {
      connection = null;
      verdict = Header.CI_NACK_REFUSED;
    }
  }

  private void close(Header heard, End end, long answerAt) {
    CallInfo from = DpmrCalls.describe(heard);
    Match match = dialler.match(from);
    boolean connects =
        heard.headerType() == Header.Type.CONNECTION_REQUEST
            && heard.communication().mode() != Mode.APPENDED_DATA;
    if (end.endType() == 1 && match.matched()) {
      station.deliver(from, new Content.Status(end.status()), end.arq() == 1);
      verdict = Header.CI_ACK;
    } else if (end.arq() == 0 && repeated != null) {
      station.deliver(from, repeated);
    } else if (end.arq() == 0) {
      station.repeats().forget(heard.source());
    }
    if (match != Match.INDIVIDUAL) {
      return;
    }
    if (connects) {
      connect(heard);
    } else if (heard.headerType() == Header.Type.DISCONNECT_REQUEST
        && heard.communication().mode() == Mode.TYPE_3_DATA) {
      disconnect(heard);
    }
    if (heard.headerType() == Header.Type.STATUS_REQUEST) {
      tellStatus(heard, answerAt);
    } else if (connects || end.arq() == 1) {
      acknowledge(heard, answerAt);
    }
  }

  private void connect(Header request) {
    boolean accepts = station.settings().acceptsCalls();
    verdict = accepts ? Header.CI_ACK : Header.CI_NACK_REFUSED;
    if (accepts && request.communication().mode() == Mode.TYPE_3_DATA) {
      connection = new Connection(request);
    }
  }

  /**
   * Delivers what is left: another maker's radio need not mark a message's end with a short burst.
   */
  private void disconnect(Header request) {
    Connection open = connection;
    if (open != null && open.request().source() == request.source()) {
      connection = null;
      Bits rest = open.take();
      if (rest.length() > 0) {
        deliver(DpmrCalls.describe(open.request()), formatOf(open.request()), rest);
      }
    }
  }

  private void tellStatus(Header asked, long at) {
    OptionalInt status = station.status();
    if (status.isEmpty()) {
      verdict = Header.CI_NACK_REFUSED;
      acknowledge(asked, at);
    } else {
      List<DpmrFrame> frames = DpmrComposer.status(answerTo(asked), status.getAsInt(), false);
      station.answer(at, frames);
    }
  }

  private void acknowledge(Header asked, long at) {
    station.answer(at, List.of(answerTo(asked)));
  }

  private HeaderFrame answerTo(Header asked) {
    RadioSettings settings = station.settings();
    Communication how =
        new Communication(
            asked.communication().mode(),
            Communication.Version.STANDARD,
            DpmrProcedures.format(settings),
            asked.communication().emergency());
    Header answer =
        Header.of(Header.Type.ACKNOWLEDGEMENT, settings.id(), asked.source(), how)
            .withCallInformation(verdict, 0);
    return new HeaderFrame(settings.code(), answer);
  }

  private void deliver(CallInfo from, int format, Bits data) {
    if (from.service() == CallInfo.Service.VOICE) {
      deliver(from, Bearer.APPENDED, data);
    } else if (format == DataMessage.FREE_TEXT) {
      station.deliver(from, new Content.Text(new String(data.toBytes(), UTF_8)));
    } else {
      deliver(from, Bearer.PACKET, data);
    }
  }

  private void deliver(CallInfo from, Bearer bearer, Bits data) {
    if (data.length() > 0) {
      station.deliver(from, new Content.Data(bearer, data));
    }
  }

  private static int formatOf(Header request) {
    return request.ciType() == DpmrComposer.CI_DATA_FORMAT
        ? request.ciInfo() >> 4
        : DpmrComposer.USER_DATA;
  }
}
