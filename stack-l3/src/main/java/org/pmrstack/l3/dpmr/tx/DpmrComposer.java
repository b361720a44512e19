package org.pmrstack.l3.dpmr.tx;

import static com.google.common.base.Preconditions.checkArgument;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.ImmutableList;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l2.AirFrame;
import org.pmrstack.l2.Pdu;
import org.pmrstack.l2.dpmr.BeaconMessage;
import org.pmrstack.l2.dpmr.Communication;
import org.pmrstack.l2.dpmr.Communication.Format;
import org.pmrstack.l2.dpmr.Communication.Mode;
import org.pmrstack.l2.dpmr.DataMessage;
import org.pmrstack.l2.dpmr.DpmrFrame;
import org.pmrstack.l2.dpmr.End;
import org.pmrstack.l2.dpmr.EndFrame;
import org.pmrstack.l2.dpmr.Header;
import org.pmrstack.l2.dpmr.HeaderFrame;
import org.pmrstack.l2.dpmr.PayloadFrame;
import org.pmrstack.l2.dpmr.ScrambledData;
import org.pmrstack.l2.dpmr.Segmenter;
import org.pmrstack.l2.dpmr.SlowData;
import org.pmrstack.l2.dpmr.SysCast;
import org.pmrstack.l2.dpmr.Traffic;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.dpmr.DpmrCalls;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.Message;
import org.pmrstack.l3.tx.BuiltPdu;
import org.pmrstack.l3.tx.Carrier;
import org.pmrstack.l3.tx.Composer;
import org.pmrstack.l3.tx.Cue;
import org.pmrstack.l3.tx.Given;
import org.pmrstack.l3.tx.PduOrder;
import org.pmrstack.l3.tx.SpeechSource;
import org.pmrstack.l3.tx.VoiceTransmission;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SymbolSink;

/** Lays out dPMR's calls, and the runs of frames that its exchanges are made of. */
public final class DpmrComposer implements Composer {
  /** The first of the data formats that are the user's to define. */
  public static final int USER_DATA = 4;

  /** The call information type under which a header names its data format. */
  public static final int CI_DATA_FORMAT = 1;

  /** Half a superframe and the END. */
  private static final double TAIL_SECONDS = 0.18;

  private final Format format;
  private final int colourCode;

  /** Checks the colour code. */
  public DpmrComposer(Format format, int colourCode) {
    checkArgument(colourCode >>> 6 == 0, "a dPMR colour code is 0 to 63, not %s", colourCode);
    this.format = format;
    this.colourCode = colourCode;
  }

  /** The header that starts a call as plain voice. */
  public HeaderFrame header(CallInfo call) {
    return new HeaderFrame(colourCode, DpmrCalls.header(call, format));
  }

  /**
   * A voice call after these headers. It lasts at least until its slow data has gone.
   *
   * @param data slow or appended, as the last header's mode says
   */
  public static VoiceTransmission voice(List<HeaderFrame> headers, Bits data, SpeechSource speech) {
    return voice(headers, data, USER_DATA, End.NORMAL, speech);
  }

  static VoiceTransmission voice(
      List<HeaderFrame> headers, Bits data, int dataFormat, End end, SpeechSource speech) {
    HeaderFrame opening = headers.get(headers.size() - 1);
    boolean isSlow = opening.header().communication().mode() == Mode.VOICE_AND_SLOW_DATA;
    Bits slow = isSlow ? data : Bits.EMPTY;
    return new VoiceTransmission(headers, speech) {
      @Override
      protected int speechIn(int index) {
        return Traffic.VOICE_FRAMES;
      }

      @Override
      protected AirFrame body(int index, List<VoiceFrame> voice) {
        int field = slow.length() == 0 ? 0 : SlowData.of(slow, index).toField();
        return PayloadFrame.of(opening, index, field, Traffic.encodeVoice(voice));
      }

      @Override
      protected boolean mayEndAfter(int frames) {
        return frames > 0
            && 16L * frames >= slow.length()
            && frames % PayloadFrame.PER_SUPERFRAME == 0;
      }

      @Override
      protected List<DpmrFrame> closing(int frames) {
        List<DpmrFrame> closing = new ArrayList<>();
        if (!isSlow && data.length() > 0) {
          closing.addAll(Segmenter.payload(opening, frames, dataFormat, data));
        }
        closing.add(end(end));
        return closing;
      }

      @Override
      public double tailSeconds() {
        return TAIL_SECONDS;
      }
    };
  }

  /** UTF-8 as type 2 data, marked as free text. */
  @Override
  public List<DpmrFrame> text(CallInfo call, String text) {
    return ended(Segmenter.type2(header(call), DataMessage.FREE_TEXT, octetsOf(text)), false);
  }

  @Override
  public VoiceTransmission replay(CallInfo call, List<Message> during, SpeechSource speech) {
    List<HeaderFrame> headers = new ArrayList<>();
    DataMessage data = null;
    End end = End.NORMAL;
    for (Iterator<Message> each = during.iterator(); each.hasNext(); ) {
      Pdu pdu = DpmrArranger.asSent(each.next());
      if (pdu instanceof Header header
          && DpmrArranger.opensSpeech(header)
          && call.source().equals(OptionalInt.of(header.source()))) {
        headers.add(frameOf(header));
      } else if (data == null
          && pdu instanceof DataMessage message
          && DpmrArranger.ridesOnSpeech(message)) {
        data = message;
      } else if (pdu instanceof End heard) {
        end = heard;
      } else {
        continue;
      }
      each.remove();
    }
    if (headers.isEmpty()) {
      headers.add(header(call));
    }
    return replay(headers, data, end, speech);
  }

  static VoiceTransmission replay(
      List<HeaderFrame> headers, @Nullable DataMessage data, End end, SpeechSource speech) {
    if (data == null) {
      return voice(headers, Bits.EMPTY, USER_DATA, end, speech);
    }
    boolean slow = data.service() == DataMessage.Service.SLOW_DATA;
    HeaderFrame last = headers.get(headers.size() - 1);
    HeaderFrame fitted = carrying(last, data.data(), slow);
    List<HeaderFrame> sent = new ArrayList<>(headers);
    if (fitted.header().communication().mode() != last.header().communication().mode()) {
      sent.set(sent.size() - 1, fitted);
    }
    return voice(sent, data.data(), data.dataFormat().orElse(USER_DATA), end, speech);
  }

  @Override
  public List<Cue> arrange(List<Message> messages) {
    return new DpmrArranger(this, messages).cues();
  }

  @Override
  public BuiltPdu build(PduOrder order) {
    for (DataMessage.Service service : DataMessage.Service.values()) {
      if (service.name().equalsIgnoreCase(order.type())) {
        Given given = order.given();
        boolean hasFormat =
            service == DataMessage.Service.TYPE_1_DATA
                || service == DataMessage.Service.TYPE_2_DATA;
        OptionalInt dataFormat =
            hasFormat
                ? OptionalInt.of(
                    given.number(
                        "data_format", given.has("text") ? DataMessage.FREE_TEXT : USER_DATA))
                : OptionalInt.empty();
        DataMessage data =
            new DataMessage(
                service, given.number("source"), given.number("target"), dataFormat, order.data());
        return order
            .without("data")
            .checked(BuiltPdu.of(given.flag("encrypted") ? new ScrambledData(data) : data));
      }
    }
    return order
        .byLayout(
            Stream.of(Header.class, End.class, SysCast.class, BeaconMessage.class)
                .flatMap(family -> PduOrder.layoutsIn(family).stream())
                .toList())
        .orElseThrow(() -> order.unknown("dPMR"));
  }

  @Override
  public List<String> warnings(CallInfo call) {
    return Composer.unsent(call, "dPMR", false);
  }

  @Override
  public Carrier carrier(SymbolSink air) {
    return new Carrier() {
      @Override
      public void send(AirFrame frame) {
        air.send(frame.encode());
      }

      @Override
      public void rest(int symbols) {
        air.pause(symbols);
      }
    };
  }

  HeaderFrame frameOf(Header header) {
    return new HeaderFrame(colourCode, header);
  }

  /** A text as it is sent. */
  public static Bits octetsOf(String text) {
    checkArgument(UTF_8.newEncoder().canEncode(text), "the text has half a surrogate pair");
    byte[] octets = text.getBytes(UTF_8);
    checkArgument(
        octets.length <= Segmenter.MAX_OCTETS,
        "a dPMR text has at most %s bytes of UTF-8, not %s",
        Segmenter.MAX_OCTETS,
        octets.length);
    return Bits.fromBytes(octets);
  }

  /** The header of a voice call, with the mode that its slow or appended data needs. */
  public static HeaderFrame carrying(HeaderFrame voice, Bits data, boolean slow) {
    checkLength(data);
    if (!slow) {
      return announcing(voice, Mode.VOICE_AND_APPENDED_DATA, USER_DATA);
    }
    checkArgument(
        !SlowData.of(data, 0).equals(SlowData.IDLE),
        "slow data cannot be a single zero octet, which means that there is none");
    return change(voice, Header.Type.COMMUNICATION_START, Mode.VOICE_AND_SLOW_DATA, 0, 0);
  }

  public static HeaderFrame announcing(HeaderFrame call, Mode mode, int dataFormat) {
    return change(call, Header.Type.COMMUNICATION_START, mode, CI_DATA_FORMAT, dataFormat << 4);
  }

  public static List<DpmrFrame> connectionRequest(HeaderFrame opening) {
    Header call = opening.header();
    Mode mode = call.communication().mode();
    return ended(
        List.of(
            change(opening, Header.Type.CONNECTION_REQUEST, mode, call.ciType(), call.ciInfo())),
        true);
  }

  public static List<DpmrFrame> disconnect(HeaderFrame opening) {
    Mode mode = opening.header().communication().mode();
    return ended(List.of(change(opening, Header.Type.DISCONNECT_REQUEST, mode, 0, 0)), false);
  }

  public static List<DpmrFrame> status(HeaderFrame call, int status, boolean needsAnswer) {
    return List.of(
        change(call, Header.Type.STATUS_RESPONSE, Mode.VOICE, 0, 0),
        end(new End(1, needsAnswer ? 1 : 0, 0, status)));
  }

  public static List<DpmrFrame> statusRequest(HeaderFrame call) {
    return ended(List.of(change(call, Header.Type.STATUS_REQUEST, Mode.VOICE, 0, 0)), false);
  }

  /** These frames and an END. */
  public static List<DpmrFrame> ended(List<? extends DpmrFrame> frames, boolean needsAnswer) {
    return ImmutableList.<DpmrFrame>builder()
        .addAll(frames)
        .add(end(new End(0, needsAnswer ? 1 : 0, 0, 0)))
        .build();
  }

  static EndFrame end(End end) {
    return new EndFrame(end, EndFrame.Scrambling.RESTART);
  }

  /** Frames that start with a header, after so many wake-up headers. */
  public static List<DpmrFrame> afterWakeUps(List<DpmrFrame> frames, int count) {
    return ImmutableList.<DpmrFrame>builder()
        .addAll(((HeaderFrame) frames.get(0)).afterWakeUps(count))
        .addAll(frames.subList(1, frames.size()))
        .build();
  }

  public static void checkLength(Bits data) {
    checkArgument(
        data.length() <= 8 * Segmenter.MAX_OCTETS,
        "a dPMR message has at most %s octets, not %s",
        Segmenter.MAX_OCTETS,
        data.length() / 8);
  }

  private static HeaderFrame change(
      HeaderFrame frame, Header.Type type, Mode mode, int ciType, int ciInfo) {
    Header call = frame.header();
    Communication how = call.communication().withMode(mode);
    return new HeaderFrame(
        frame.colourCode(),
        Header.of(type, call.source(), call.target(), how).withCallInformation(ciType, ciInfo));
  }
}
