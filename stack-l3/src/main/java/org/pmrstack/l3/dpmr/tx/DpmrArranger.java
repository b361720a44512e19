package org.pmrstack.l3.dpmr.tx;

import com.google.common.collect.ImmutableList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.pmrstack.l2.AirFrame;
import org.pmrstack.l2.Pdu;
import org.pmrstack.l2.dpmr.Communication;
import org.pmrstack.l2.dpmr.Communication.Mode;
import org.pmrstack.l2.dpmr.DataMessage;
import org.pmrstack.l2.dpmr.DpmrFrame;
import org.pmrstack.l2.dpmr.End;
import org.pmrstack.l2.dpmr.Header;
import org.pmrstack.l2.dpmr.HeaderFrame;
import org.pmrstack.l2.dpmr.ScrambledData;
import org.pmrstack.l2.dpmr.Segmenter;
import org.pmrstack.l2.dpmr.SysCast;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.Message;
import org.pmrstack.l3.tx.Cue;
import org.pmrstack.l3.tx.SpeechSource;

/** Turns dPMR's messages into runs of frames, each of which starts with a header. */
final class DpmrArranger {
  /** An END or a SYScast has no sync word to be found by, so it joins a header as near as this. */
  private static final double JOIN_SECONDS = 0.5;

  private final DpmrComposer composer;
  private final Deque<Message> rest;

  DpmrArranger(DpmrComposer composer, List<Message> messages) {
    this.composer = composer;
    rest = new ArrayDeque<>(messages);
  }

  /** Scrambled data goes on air as any other does. */
  static Pdu asSent(Message message) {
    return message.pdu() instanceof ScrambledData data ? data.asSent() : message.pdu();
  }

  static boolean opensSpeech(Header header) {
    return header.headerType() == Header.Type.COMMUNICATION_START
        && header.communication().mode().hasVoice();
  }

  static boolean ridesOnSpeech(DataMessage message) {
    return message.service() == DataMessage.Service.SLOW_DATA
        || message.service() == DataMessage.Service.TYPE_2_DATA;
  }

  List<Cue> cues() {
    List<Cue> cues = new ArrayList<>();
    while (!rest.isEmpty()) {
      Message message = rest.remove();
      cues.add(new Cue(message.time().seconds(), run(message)));
    }
    return cues;
  }

  private List<? extends AirFrame> run(Message message) {
    Pdu pdu = asSent(message);
    if (pdu instanceof DataMessage data) {
      CallInfo call =
          callOf(data).with(CallInfo.Flag.ENCRYPTED, message.pdu() instanceof ScrambledData);
      return data(composer.header(call), false, data);
    } else if (pdu instanceof End end) {
      return List.of(filler(Header.Type.SYSTEM_REQUEST), DpmrComposer.end(end));
    } else if (pdu instanceof SysCast cast) {
      return List.of(filler(Header.Type.BROADCAST), cast);
    }
    HeaderFrame header = composer.frameOf(Header.decode(message.payload()));
    Message next = rest.peek();
    if (next != null
        && asSent(next) instanceof DataMessage data
        && data.source() == header.header().source()
        && data.target() == header.header().target()) {
      rest.remove();
      return data(header, true, data);
    }
    if (next != null && next.time().seconds() - message.time().seconds() < JOIN_SECONDS) {
      if (next.pdu() instanceof SysCast cast) {
        rest.remove();
        return List.of(header, cast);
      } else if (next.pdu() instanceof End) {
        return List.of(header, DpmrComposer.end(takeEnd()));
      }
    }
    return List.of(header);
  }

  /** A message's frames, under the header that was heard if that announces them. */
  private List<? extends AirFrame> data(HeaderFrame header, boolean heard, DataMessage message) {
    Mode mode = header.header().communication().mode();
    if (message.service() == DataMessage.Service.SLOW_DATA
        || (heard && mode == Mode.VOICE_AND_APPENDED_DATA)) {
      return ImmutableList.copyOf(
          DpmrComposer.replay(List.of(header), message, takeEnd(), SpeechSource.none()));
    }
    int format = message.dataFormat().orElse(DpmrComposer.USER_DATA);
    List<DpmrFrame> frames =
        new ArrayList<>(
            switch (message.service()) {
              case TYPE_1_DATA -> Segmenter.type1(header, format, message.data());
              case TYPE_3_DATA -> Segmenter.type3(header, message.data());
              case SHORT_DATA -> Segmenter.shortData(header, message.data());
              default -> Segmenter.type2(header, format, message.data());
            });
    Mode needed = ((HeaderFrame) frames.get(0)).header().communication().mode();
    if (heard && !frames.get(0).equals(header)) {
      boolean sameSuperframes =
          mode == needed && (mode == Mode.TYPE_1_DATA || mode == Mode.TYPE_2_DATA);
      if (sameSuperframes) {
        frames.remove(0);
      }
      frames.add(0, header);
    }
    frames.add(DpmrComposer.end(takeEnd()));
    return List.copyOf(frames);
  }

  /** The END that is next in the list, or else a plain one. */
  private End takeEnd() {
    Message next = rest.peek();
    if (next != null && next.pdu() instanceof End end) {
      rest.remove();
      return end;
    }
    return End.NORMAL;
  }

  /** A header that names no one and starts no call. */
  private HeaderFrame filler(Header.Type type) {
    return composer.frameOf(Header.of(type, 0, 0, Communication.of(Mode.VOICE)));
  }

  private static CallInfo callOf(DataMessage data) {
    return CallInfo.of(CallInfo.Service.DATA).withAddresses(data.source(), data.target());
  }
}
