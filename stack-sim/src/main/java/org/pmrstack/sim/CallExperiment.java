package org.pmrstack.sim;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import com.google.common.collect.Multisets;
import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.Receiver;
import org.pmrstack.l3.Transmitter;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.SymbolSink;
import org.pmrstack.phy.Waveform;

/**
 * Short voice calls from the {@link Transmitter}, through a {@link Modem}'s channel, to the {@link
 * Receiver}, which is told the system and nothing else. Each call has its own parties and random
 * speech: one superframe in DMR, and two in the other systems.
 */
public final class CallExperiment {
  /** One receiver hears so many calls in a row. */
  private static final int CALLS_IN_A_ROW = 20;

  private static final double GAP_SECONDS = 0.25;

  /** A voice frame is right if these are: u0 and u1, which its Golay words protect. */
  private static final int PROTECTED_BITS = 24;

  private final Protocol protocol;
  private final boolean repeater;
  private final Modem modem;
  private final int calls;
  private final long seed;

  /**
   * What came through at one noise level.
   *
   * @param ebn0Db with Eb for each channel bit, while the carrier is on
   * @param identified calls that were reported with their parties, DCR's call sign or T102's user
   *     code
   * @param invented such names that were reported and never sent
   * @param voiceRight voice frames that were reported with their 24 protected bits right
   */
  public record Score(
      double ebn0Db,
      long calls,
      long identified,
      long invented,
      long voiceFrames,
      long voiceRight) {
    public Rate identifiedRate() {
      return Rate.of((double) identified, (double) calls);
    }

    /** Its interval takes frames to be independent, so is too narrow where whole calls are lost. */
    public Rate voiceRightRate() {
      return Rate.of((double) voiceRight, (double) voiceFrames);
    }

    Score plus(Score other) {
      return new Score(
          ebn0Db,
          calls + other.calls,
          identified + other.identified,
          invented + other.invented,
          voiceFrames + other.voiceFrames,
          voiceRight + other.voiceRight);
    }
  }

  /**
   * An experiment with so many calls at each noise level.
   *
   * @param repeater whether a base station sends them, and not a handheld
   * @param modem has the protocol's waveform
   */
  public CallExperiment(Protocol protocol, boolean repeater, Modem modem, int calls, long seed) {
    checkArgument(
        protocol.waveform().equals(Optional.of(modem.waveform())),
        "the modem lacks the waveform of %s",
        protocol.id());
    checkArgument(calls >= 1 && calls <= 100_000, "give 1 to 100000 calls, not %s", calls);
    this.protocol = protocol;
    this.repeater = repeater;
    this.modem = modem;
    this.calls = calls;
    this.seed = seed;
  }

  /** The work of one point, in parts that do not depend on each other. */
  List<Callable<Score>> parts(double ebn0Db) {
    List<Callable<Score>> parts = new ArrayList<>();
    for (int done = 0; done < calls; done += CALLS_IN_A_ROW) {
      RandomGenerator random = Noise.seeded(seed, Double.doubleToLongBits(ebn0Db), done);
      int count = Math.min(CALLS_IN_A_ROW, calls - done);
      parts.add(() -> run(ebn0Db, count, random));
    }
    return parts;
  }

  private Score run(double ebn0Db, int count, RandomGenerator random) {
    Log sent = new Log();
    Waveform waveform = modem.waveform();
    AirSignal signal =
        AirSignal.modulate(waveform, modem.clock(), air -> send(count, air, sent, random));
    int symbols = (int) (signal.iq().length / 2.0 / AirSignal.RATE_HZ * waveform.symbolRateHz());
    float[] samples = modem.carry(signal, symbols, 2 * Math.pow(10, ebn0Db / 10), random);
    Log heard = new Log();
    Receiver receiver =
        Receiver.builder()
            .sampleRateHz(AirSignal.RATE_HZ)
            .input(modem.input())
            .effort(modem.effort())
            .protocols(Set.of(protocol))
            .build(event -> hear(event, heard));
    receiver.push(samples, 0, samples.length);
    receiver.flush();
    return new Score(
        ebn0Db,
        count,
        Sets.intersection(sent.names, heard.names).size(),
        Sets.difference(heard.names, sent.names).size(),
        sent.speech.size(),
        Multisets.intersection(sent.speech, heard.speech).size());
  }

  private void send(int count, SymbolSink air, Log sent, RandomGenerator random) {
    Transmitter transmitter = transmitter(1, air);
    while (sent.names.size() < count) {
      CallInfo call = randomCall(random);
      int userCode = random.nextInt(1, 64);
      if (sent.names.add(name(call, OptionalInt.of(userCode)).orElseThrow())) {
        transmitter = protocol == Protocol.T102 ? transmitter(userCode, air) : transmitter;
        List<VoiceFrame> speech =
            Stream.generate(() -> new VoiceFrame(Noise.bits(VoiceFrame.BITS, random)))
                .limit(protocol == Protocol.DMR ? 18 : 32)
                .toList();
        speech.forEach(sent::add);
        transmitter.idle(GAP_SECONDS * random.nextDouble(0.8, 1.2));
        transmitter.sendVoice(call, speech);
      }
    }
    transmitter.idle(GAP_SECONDS);
  }

  private Transmitter transmitter(int code, SymbolSink air) {
    return Transmitter.builder(protocol)
        .code(code)
        .repeater(repeater)
        .warnings(text -> {})
        .build(air);
  }

  /** What tells a call from the others. T102 has only its user code. */
  private Optional<String> name(CallInfo call, OptionalInt userCode) {
    if (protocol == Protocol.T102) {
      return userCode.stream().mapToObj(Integer::toString).findFirst();
    }
    return call.source().isPresent() && call.target().isPresent()
        ? Optional.of(call.source().getAsInt() + ">" + call.target().getAsInt())
        : call.callSign();
  }

  private void hear(Event event, Log heard) {
    if (event instanceof Call call) {
      name(call.info(), call.channel().code()).ifPresent(heard.names::add);
    } else if (event instanceof Frame frame) {
      frame.voice().forEach(voice -> heard.add(voice.value()));
    }
  }

  private CallInfo randomCall(RandomGenerator random) {
    if (protocol == Protocol.T102) {
      return CallInfo.of(CallInfo.Service.VOICE);
    } else if (protocol == Protocol.DCR) {
      return CallInfo.of(CallInfo.Service.VOICE)
          .withCallSign(String.format(Locale.ROOT, "%09d", random.nextInt(1, 1_000_000_000)));
    }
    int end = protocol == Protocol.DMR || protocol == Protocol.DPMR ? 13_000_000 : 65_000;
    return CallInfo.groupCall(random.nextInt(1, end), random.nextInt(1, end));
  }

  /** What was sent, or what was heard. */
  private static final class Log {
    final Set<String> names = new HashSet<>();
    final Multiset<Integer> speech = HashMultiset.create();

    void add(VoiceFrame frame) {
      speech.add(frame.bits().getInt(0, PROTECTED_BITS));
    }
  }
}
