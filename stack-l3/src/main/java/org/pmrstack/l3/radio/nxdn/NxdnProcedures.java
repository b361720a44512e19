package org.pmrstack.l3.radio.nxdn;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l2.AirFrame;
import org.pmrstack.l2.nxdn.CallHead;
import org.pmrstack.l2.nxdn.CallMessage;
import org.pmrstack.l2.nxdn.Cipher;
import org.pmrstack.l2.nxdn.DataFragment;
import org.pmrstack.l2.nxdn.DataMessage;
import org.pmrstack.l2.nxdn.DataPacket;
import org.pmrstack.l2.nxdn.NxdnMessage;
import org.pmrstack.l2.nxdn.StatusMessage;
import org.pmrstack.l3.dial.Match;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.Channel;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Message;
import org.pmrstack.l3.nxdn.NxdnCalls;
import org.pmrstack.l3.nxdn.tx.NxdnComposer;
import org.pmrstack.l3.radio.Capability;
import org.pmrstack.l3.radio.Content;
import org.pmrstack.l3.radio.Destination;
import org.pmrstack.l3.radio.Outcome;
import org.pmrstack.l3.radio.control.MobileStation;
import org.pmrstack.l3.radio.control.Procedures;
import org.pmrstack.l3.radio.control.Question;
import org.pmrstack.l3.radio.control.State;
import org.pmrstack.l3.radio.control.Talk;

/** The calling radio's part in conventional NXDN. */
public final class NxdnProcedures extends Procedures {
  /** The cause that says that a message has arrived (TS 1-A clause 6.5.30). */
  static final int CAUSE_RECEIVED = 0x01;

  static final int CAUSE_ABORT = 0x0A;
  private static final int CAUSE_IN_PROCESS = 0x02;
  private static final int CAUSE_FULL_RETRY = 0x08;
  private static final int CAUSE_ACCEPTED = 0x10;
  private static final int EVERYONE = 0xFFFF;
  private static final int TRIES = 8;

  private static final Set<Capability> CAPABILITIES =
      addressedAnd(Capability.PRIORITY, Capability.STATUS_POLL);

  private final NxdnComposer frames;
  private final NxdnCalledRadio called;

  /** Makes the procedures of an idle radio. */
  public NxdnProcedures(MobileStation station) {
    super(station, CAPABILITIES);
    frames = new NxdnComposer(settings.protocol(), settings.code(), false);
    called = new NxdnCalledRadio(station, frames, this::match);
  }

  /** A radio with code 0 opens for all, and all open for code 0. */
  static boolean opens(int ownCode, Channel channel) {
    int heard = channel.code().orElse(0);
    return ownCode == 0 || heard == 0 || heard == ownCode;
  }

  @Override
  protected CallInfo address(Destination to) {
    int target = to.kind() == Destination.Kind.EVERYONE ? EVERYONE : to.address();
    checkArgument(target <= EVERYONE, "an NXDN address is up to 65535, not %s", target);
    return CallInfo.groupCall(settings.id(), target)
        .withGroup(to.kind() != Destination.Kind.INDIVIDUAL);
  }

  @Override
  public Match match(CallInfo call) {
    int target = call.target().orElse(-1);
    if (!call.group().orElse(true)) {
      return target == settings.id()
          ? Match.INDIVIDUAL
          : target == EVERYONE ? Match.ALL_CALL : Match.NONE;
    }
    // Conventional radios that have no group set call the null group, and go by the RAN alone.
    if (target == EVERYONE || target == 0) {
      return Match.ALL_CALL;
    }
    return settings.groups().contains(target) ? Match.GROUP : Match.NONE;
  }

  @Override
  public boolean acceptsCode(Channel channel) {
    return opens(settings.code(), channel);
  }

  @Override
  public void hear(Event event) {
    if (event instanceof Message message
        && message.pdu() instanceof NxdnMessage pdu
        && acceptsCode(message.channel())) {
      called.hear(message, pdu);
    }
  }

  @Override
  public State call(Talk talk) {
    CallInfo call = talk.call().with(CallInfo.Flag.ENCRYPTED, talk.scrambleFor(settings));
    return station.speak(talk, frames.voice(call, talk));
  }

  @Override
  public State send(CallInfo call, Content content, boolean needsAnswer) {
    CallHead head = NxdnCalls.head(call);
    if (content instanceof Content.Status status) {
      return sendStatus(call, head, status.value(), needsAnswer);
    }
    List<DataFragment> fragments = fragments(frames.withRate(head), content, needsAnswer);
    if (needsAnswer) {
      return station.access(call, true, () -> confirm(call, fragments));
    }
    return station.tell(call, frames.packet(fragments));
  }

  /** NXDN numbers only the fragments within a packet, and no message as a whole. */
  @Override
  public boolean isNumbered(Content content) {
    return false;
  }

  @Override
  public void checkStatus(int value) {
    checkArgument(value >> 8 == 0, "an NXDN status is 0 to 255, not %s", value);
  }

  @Override
  public State pollStatus(CallInfo call) {
    CallHead head = NxdnCalls.head(call);
    return askStatus(
        call, head, new StatusMessage.StatInqReq(head.withOption(CallHead.OPTION_CONFIRMED)));
  }

  private State sendStatus(CallInfo call, CallHead head, int status, boolean needsAnswer) {
    checkStatus(status);
    int option = needsAnswer ? CallHead.OPTION_CONFIRMED : 0;
    NxdnMessage request = new StatusMessage.StatReq(head.withOption(option), status);
    return needsAnswer
        ? askStatus(call, head, request)
        : station.tell(call, frames.messages(head, List.of(request)));
  }

  private State askStatus(CallInfo call, CallHead head, NxdnMessage request) {
    boolean polls = request instanceof StatusMessage.StatInqReq;
    Question question =
        new Exchange(head, frames.messages(head, List.of(request))) {
          @Override
          @Nullable State judge(NxdnMessage answer, Supplier<State> again) {
            if (!polls || !(answer instanceof StatusMessage.StatInqResp told)) {
              return !polls && answer instanceof StatusMessage.StatResp response
                  ? byCause(response.cause(), again)
                  : null;
            }
            if (told.cause() == CAUSE_RECEIVED || told.cause() == CAUSE_ACCEPTED) {
              station.deliver(
                  NxdnCalledRadio.describe(told.head()), new Content.Status(told.status()));
            }
            return byCause(told.cause(), again);
          }
        };
    return station.access(call, true, () -> station.askUnnumbered(call, question, TRIES));
  }

  private State confirm(CallInfo call, List<DataFragment> fragments) {
    if (fragments.isEmpty()) {
      return State.done(Outcome.CONFIRMED);
    }
    DataFragment fragment = fragments.get(0);
    CallHead head = fragment.header().head();
    Question question =
        new Exchange(head, frames.messages(head, fragment.messages())) {
          @Override
          @Nullable State judge(NxdnMessage answer, Supplier<State> again) {
            if (answer instanceof DataMessage.SdcallResp response) {
              return byCause(response.cause(), again);
            }
            if (!(answer instanceof DataMessage.DcallAck ack)
                || ack.fragmentCount() != fragment.header().packet().fragmentCount()) {
              return null;
            }
            return switch (ack.response()) {
              case ACK -> confirm(call, fragments.subList(1, fragments.size()));
              case MEMORY_FULL, ABORT -> State.done(Outcome.REFUSED);
              case SELECTIVE_RETRY, FULL_RETRY -> {
                nextTry = frames.messages(head, fragment.retry(ack.errorBlocks()).messages());
                yield again.get();
              }
            };
          }
        };
    return station.askUnnumbered(call, question, TRIES);
  }

  private static List<DataFragment> fragments(CallHead head, Content content, boolean confirmed) {
    if (content instanceof Content.Text text) {
      return DataPacket.ofText(head, text.text()).split(DataPacket.Bearer.UDCH, confirmed);
    }
    Content.Data data = (Content.Data) content;
    return new DataPacket(head, Cipher.CLEAR, data.octets())
        .split(
            data.bearer() == Content.Bearer.SHORT
                ? DataPacket.Bearer.FACCH1
                : DataPacket.Bearer.UDCH,
            confirmed);
  }

  /** Null while the final answer is still to come (TS 1-A clause 9.5.3). */
  private static @Nullable State byCause(int cause, Supplier<State> again) {
    return switch (cause) {
      case CAUSE_IN_PROCESS -> null;
      case CAUSE_RECEIVED, CAUSE_ACCEPTED -> State.done(Outcome.CONFIRMED);
      case CAUSE_FULL_RETRY -> again.get();
      default -> State.done(Outcome.REFUSED);
    };
  }

  /** A try and its answer. The answer is judged at its release, when the channel is free again. */
  private abstract class Exchange implements Question {
    private final CallHead asked;
    List<AirFrame> nextTry;
    private @Nullable NxdnMessage answer;

    Exchange(CallHead asked, List<AirFrame> firstTry) {
      this.asked = asked;
      nextTry = firstTry;
    }

    abstract @Nullable State judge(NxdnMessage heard, Supplier<State> again);

    @Override
    public State send(Supplier<State> then) {
      answer = null;
      return station.transmit(nextTry.iterator(), then);
    }

    @Override
    public @Nullable State hear(Event event, Supplier<State> again) {
      if (!(event instanceof Message message
          && message.pdu() instanceof NxdnMessage.Addressed addressed
          && addressed.head().source() == asked.target()
          && addressed.head().target() == asked.source()
          && acceptsCode(message.channel()))) {
        return null;
      }
      if (addressed instanceof CallMessage.TxRel) {
        return answer == null ? null : judge(answer, again);
      }
      answer = (NxdnMessage) addressed;
      return null;
    }
  }
}
