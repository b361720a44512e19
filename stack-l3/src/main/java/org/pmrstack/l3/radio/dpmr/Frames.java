package org.pmrstack.l3.radio.dpmr;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableList;
import java.util.Iterator;
import java.util.List;
import org.pmrstack.l2.AirFrame;
import org.pmrstack.l2.dpmr.Communication;
import org.pmrstack.l2.dpmr.Communication.Format;
import org.pmrstack.l2.dpmr.Communication.Mode;
import org.pmrstack.l2.dpmr.DpmrFrame;
import org.pmrstack.l2.dpmr.End;
import org.pmrstack.l2.dpmr.EndFrame;
import org.pmrstack.l2.dpmr.Header;
import org.pmrstack.l2.dpmr.HeaderFrame;
import org.pmrstack.l2.dpmr.PayloadFrame;
import org.pmrstack.l2.dpmr.Segmenter;
import org.pmrstack.l2.dpmr.SlowData;
import org.pmrstack.l2.dpmr.Traffic;
import org.pmrstack.l3.radio.Content;
import org.pmrstack.l3.radio.Content.Bearer;
import org.pmrstack.l3.radio.RadioSettings;
import org.pmrstack.l3.radio.control.Talk;
import org.pmrstack.phy.Bits;

/** The runs of frames that dPMR's exchanges are made of. */
final class Frames {
  /** The first of the data formats that are the user's to define. */
  static final int USER_DATA = 4;

  /** The call information type under which a header names its data format. */
  static final int CI_DATA_FORMAT = 1;

  private Frames() {}

  static Format format(RadioSettings settings) {
    return settings.mode() == RadioSettings.Mode.REPEATER ? Format.UPLINK : Format.PEER_TO_PEER;
  }

  /** The header that starts a voice call, with the mode that its attached data needs. */
  static HeaderFrame opening(HeaderFrame voice, Talk talk) {
    Content.Data data = talk.attached().orElse(null);
    if (data == null) {
      return voice;
    }
    checkLength(data.octets());
    if (data.bearer() == Bearer.APPENDED) {
      return announcing(voice, Mode.VOICE_AND_APPENDED_DATA, USER_DATA);
    }
    checkArgument(
        !SlowData.of(data.octets(), 0).equals(SlowData.IDLE),
        "slow data cannot be a single zero octet, which means that there is none");
    return change(voice, Header.Type.COMMUNICATION_START, Mode.VOICE_AND_SLOW_DATA, 0, 0);
  }

  /** A voice call after these headers. It lasts at least until its slow data has gone. */
  static Iterator<AirFrame> speech(List<HeaderFrame> headers, Talk talk) {
    HeaderFrame opening = headers.get(headers.size() - 1);
    Bits slow = attached(talk, Bearer.SLOW);
    Bits appended = attached(talk, Bearer.APPENDED);
    return talk.transmission(
        List.copyOf(headers),
        PayloadFrame.PER_SUPERFRAME,
        Math.max(1, (slow.length() + 15) / 16),
        index -> {
          int field = slow.length() == 0 ? 0 : SlowData.of(slow, index).toField();
          Bits traffic = Traffic.encodeVoice(talk.take(Traffic.VOICE_FRAMES));
          return PayloadFrame.of(opening, index, field, traffic);
        },
        count -> {
          List<PayloadFrame> data =
              appended.length() == 0
                  ? List.of()
                  : Segmenter.payload(opening, count, USER_DATA, appended);
          return List.copyOf(ended(data, false));
        });
  }

  static HeaderFrame announcing(HeaderFrame call, Mode mode, int dataFormat) {
    return change(call, Header.Type.COMMUNICATION_START, mode, CI_DATA_FORMAT, dataFormat << 4);
  }

  static List<DpmrFrame> connectionRequest(HeaderFrame opening) {
    Header call = opening.header();
    Mode mode = call.communication().mode();
    return ended(
        List.of(
            change(opening, Header.Type.CONNECTION_REQUEST, mode, call.ciType(), call.ciInfo())),
        true);
  }

  static List<DpmrFrame> disconnect(HeaderFrame opening) {
    Mode mode = opening.header().communication().mode();
    return ended(List.of(change(opening, Header.Type.DISCONNECT_REQUEST, mode, 0, 0)), false);
  }

  static List<DpmrFrame> status(HeaderFrame call, int status, boolean needsAnswer) {
    return List.of(
        change(call, Header.Type.STATUS_RESPONSE, Mode.VOICE, 0, 0),
        end(new End(1, needsAnswer ? 1 : 0, 0, status)));
  }

  static List<DpmrFrame> statusRequest(HeaderFrame call) {
    return ended(List.of(change(call, Header.Type.STATUS_REQUEST, Mode.VOICE, 0, 0)), false);
  }

  /** These frames and an END. */
  static List<DpmrFrame> ended(List<? extends DpmrFrame> frames, boolean needsAnswer) {
    return ImmutableList.<DpmrFrame>builder()
        .addAll(frames)
        .add(end(new End(0, needsAnswer ? 1 : 0, 0, 0)))
        .build();
  }

  static EndFrame end(End end) {
    return new EndFrame(end, EndFrame.Scrambling.RESTART);
  }

  /** Frames that start with a header, after so many wake-up headers. */
  static List<DpmrFrame> afterWakeUps(List<DpmrFrame> frames, int count) {
    return ImmutableList.<DpmrFrame>builder()
        .addAll(((HeaderFrame) frames.get(0)).afterWakeUps(count))
        .addAll(frames.subList(1, frames.size()))
        .build();
  }

  static void checkLength(Bits data) {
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

  private static Bits attached(Talk talk, Bearer bearer) {
    return talk.attached()
        .filter(data -> data.bearer() == bearer)
        .map(Content.Data::octets)
        .orElse(Bits.EMPTY);
  }
}
