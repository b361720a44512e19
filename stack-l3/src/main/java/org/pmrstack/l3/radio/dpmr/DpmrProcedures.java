package org.pmrstack.l3.radio.dpmr;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Iterables;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.pmrstack.l2.AirFrame;
import org.pmrstack.l2.dpmr.Communication;
import org.pmrstack.l2.dpmr.Communication.Mode;
import org.pmrstack.l2.dpmr.DataMessage;
import org.pmrstack.l2.dpmr.DpmrFrame;
import org.pmrstack.l2.dpmr.EndFrame;
import org.pmrstack.l2.dpmr.Header;
import org.pmrstack.l2.dpmr.HeaderFrame;
import org.pmrstack.l2.dpmr.Segmenter;
import org.pmrstack.l3.dpmr.tx.DpmrComposer;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.radio.Capability;
import org.pmrstack.l3.radio.Content;
import org.pmrstack.l3.radio.Content.Bearer;
import org.pmrstack.l3.radio.Outcome;
import org.pmrstack.l3.radio.RadioSettings;
import org.pmrstack.l3.radio.RadioSettings.DataRate;
import org.pmrstack.l3.radio.control.MobileStation;
import org.pmrstack.l3.radio.control.Occupancy.Use;
import org.pmrstack.l3.radio.control.Procedures;
import org.pmrstack.l3.radio.control.Question;
import org.pmrstack.l3.radio.control.State;
import org.pmrstack.l3.radio.control.Talk;
import org.pmrstack.phy.Bits;

/** The calling radio's part in dPMR's modes 1 and 2, as in the CT3258's call sessions. */
public final class DpmrProcedures extends Procedures {
  private static final Set<Capability> CAPABILITIES =
      addressedAnd(
          Capability.CONFIRMED_CALL,
          Capability.CALL_DATA,
          Capability.STATUS_POLL,
          Capability.POWER_SAVE);

  private static final int CONNECTION_TRIES = 3;
  private static final int DATA_TRIES = 8;

  private final DpmrCalledRadio called;

  /** Makes the procedures of an idle radio. */
  public DpmrProcedures(MobileStation station) {
    super(station, CAPABILITIES);
    called = new DpmrCalledRadio(station, settings.dialler().orElseThrow());
  }

  @Override
  public void hear(Event event) {
    if (acceptsCode(event.channel())) {
      called.hear(event);
    }
  }

  @Override
  public State call(Talk talk) {
    HeaderFrame plain = header(talk.call());
    HeaderFrame opening =
        talk.attached()
            .map(data -> DpmrComposer.carrying(plain, data.octets(), data.bearer() == Bearer.SLOW))
            .orElse(plain);
    Bits attached = talk.attached().map(Content.Data::octets).orElse(Bits.EMPTY);
    if (!talk.needsAnswer()) {
      return station.speak(
          talk,
          DpmrComposer.voice(opening.afterWakeUps(settings.powerSaveHeaders()), attached, talk));
    }
    Supplier<State> speak =
        () -> {
          station.permit(talk);
          return station.transmit(
              DpmrComposer.voice(List.of(opening), attached, talk), () -> disconnect(opening));
        };
    return station.access(talk.call(), true, () -> connect(talk.call(), opening, speak));
  }

  @Override
  public State send(CallInfo call, Content content, boolean needsAnswer) {
    HeaderFrame parties = header(call);
    if (content instanceof Content.Status status) {
      checkStatus(status.value());
      return sendOnce(call, DpmrComposer.status(parties, status.value(), needsAnswer), needsAnswer);
    }
    if (content instanceof Content.Data data && data.bearer() == Bearer.SHORT) {
      List<DpmrFrame> frames = Segmenter.shortData(parties, data.octets());
      return sendOnce(call, DpmrComposer.ended(frames, needsAnswer), needsAnswer);
    }
    int format = content instanceof Content.Text ? DataMessage.FREE_TEXT : DpmrComposer.USER_DATA;
    Bits octets = octetsOf(content);
    if (needsAnswer) {
      HeaderFrame opening = DpmrComposer.announcing(parties, Mode.TYPE_3_DATA, format);
      List<Bits> bursts = Connection.cut(octets);
      return station.access(
          call, true, () -> connect(call, opening, () -> sendBursts(call, opening, bursts)));
    }
    List<DpmrFrame> frames =
        settings.dataRate() == DataRate.FULL
            ? Segmenter.type1(parties, format, octets)
            : Segmenter.type2(parties, format, octets);
    return sendOnce(call, DpmrComposer.ended(frames, false), false);
  }

  @Override
  public void checkStatus(int value) {
    checkArgument(value >> 5 == 0, "a dPMR status is 0 to 31, not %s", value);
  }

  @Override
  public State pollStatus(CallInfo call) {
    return confirm(call, DpmrComposer.statusRequest(header(call)));
  }

  private State sendOnce(CallInfo call, List<DpmrFrame> frames, boolean needsAnswer) {
    return needsAnswer ? confirm(call, frames) : station.tell(call, woken(frames));
  }

  private State confirm(CallInfo call, List<DpmrFrame> frames) {
    Question question = new Exchange(station, woken(frames), () -> State.done(Outcome.CONFIRMED));
    return station.access(call, true, () -> station.askUnnumbered(call, question, DATA_TRIES));
  }

  private List<DpmrFrame> woken(List<DpmrFrame> frames) {
    return DpmrComposer.afterWakeUps(frames, settings.powerSaveHeaders());
  }

  private State connect(CallInfo call, HeaderFrame opening, Supplier<State> then) {
    List<DpmrFrame> request = DpmrComposer.connectionRequest(opening);
    return ask(call, woken(request), CONNECTION_TRIES, then);
  }

  private State sendBursts(CallInfo call, HeaderFrame opening, List<Bits> bursts) {
    if (bursts.isEmpty()) {
      return disconnect(opening);
    }
    return ask(
        call,
        DpmrComposer.ended(Segmenter.type3(opening, bursts.get(0)), true),
        DATA_TRIES,
        () -> sendBursts(call, opening, bursts.subList(1, bursts.size())));
  }

  private State disconnect(HeaderFrame opening) {
    List<DpmrFrame> once = DpmrComposer.disconnect(opening);
    return station.transmit(
        Iterables.concat(once, once).iterator(), () -> State.done(Outcome.CONFIRMED));
  }

  private State ask(CallInfo call, List<DpmrFrame> frames, int tries, Supplier<State> accepted) {
    return station.ask(call, new Exchange(station, frames, accepted), tries);
  }

  private HeaderFrame header(CallInfo call) {
    return new DpmrComposer(format(settings), settings.code()).header(call);
  }

  static Communication.Format format(RadioSettings settings) {
    return settings.mode() == RadioSettings.Mode.REPEATER
        ? Communication.Format.UPLINK
        : Communication.Format.PEER_TO_PEER;
  }

  private static Bits octetsOf(Content content) {
    return content instanceof Content.Text text
        ? DpmrComposer.octetsOf(text.text())
        : ((Content.Data) content).octets();
  }

  @Override
  public Use useOf(Frame frame) {
    AirFrame typed = frame.typed().orElse(null);
    if (typed instanceof EndFrame) {
      return Use.HANG_TIME;
    }
    if (!(typed instanceof HeaderFrame heard)
        || heard.header().headerType() != Header.Type.SYSTEM_REQUEST) {
      return Use.TRAFFIC;
    }
    Header header = heard.header();
    // A repeater's maintenance messages: preservation, then idle (CI type 0) or guard.
    if (header.preservation()) {
      return Use.HANG_TIME;
    }
    return header.ciType() == 0 ? Use.NONE : Use.TRAFFIC;
  }
}
