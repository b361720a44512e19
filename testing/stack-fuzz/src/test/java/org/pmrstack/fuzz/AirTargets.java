package org.pmrstack.fuzz;

import java.io.IOException;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.Collections;
import java.util.Set;
import org.pmrstack.l2.Pdu;
import org.pmrstack.l2.dmr.DataType;
import org.pmrstack.l2.dmr.Payload;
import org.pmrstack.l2.dmr.app.Delivery;
import org.pmrstack.l2.dmr.data.Packet;
import org.pmrstack.l2.dmr.data.Reassembler;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.Receiver;
import org.pmrstack.l3.SymbolReceiver;
import org.pmrstack.l3.Transmitter;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.Channel;
import org.pmrstack.l3.event.Message;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.radio.RadioSettings;
import org.pmrstack.l3.radio.SoftwareRadio;
import org.pmrstack.l3.wideband.WidebandReceiver;
import org.pmrstack.phy.Effort;
import org.pmrstack.phy.Modulator;
import org.pmrstack.phy.SampleKind;
import org.pmrstack.phy.Timestamp;
import org.pmrstack.phy.survey.Survey;

/** What comes from the air. None of it may throw anything. */
final class AirTargets {
  private static final int RATE_HZ = 24_000;
  private static final Float[] ODD_VALUES = {
    Float.NaN,
    Float.POSITIVE_INFINITY,
    Float.NEGATIVE_INFINITY,
    Float.MAX_VALUE,
    -1e30f,
    1e19f,
    1e10f,
    1e-20f,
    Float.MIN_VALUE,
    0f,
    1f
  };

  private AirTargets() {}

  static Listener frames(Protocol protocol, byte[] input) throws IOException {
    Listener listener = new Listener();
    Set<Protocol> heard =
        protocol == Protocol.NXDN48
            ? Set.of(protocol, Protocol.DCR, Protocol.T102)
            : Set.of(protocol);
    SymbolReceiver receiver = new SymbolReceiver(heard, listener);
    Frames.send(protocol, new Choices(input), receiver);
    receiver.pause(500);
    receiver.flush();
    listener.checkEnded();
    return listener;
  }

  /** Reassembly and the applications' parsers, without the cost of FEC. */
  static void dmrData(byte[] input) throws IOException {
    Listener listener = new Listener();
    Reassembler reassembler =
        new Reassembler(
            outcome -> {
              if (outcome instanceof Reassembler.Whole whole) {
                Pdu pdu =
                    Delivery.of(whole.packet(), whole.data())
                        .map(Pdu.class::cast)
                        .orElse(whole.packet());
                Timestamp time = Timestamp.ofSample(0, RATE_HZ);
                listener.accept(
                    new Message(Channel.of(Protocol.DMR), time, pdu, whole.data(), true));
              }
            });
    for (Choices in = new Choices(input); in.hasMore(); reassembler.response()) {
      if (in.flag()) {
        DataType type =
            in.among(DataType.DATA_HEADER, DataType.RATE_1_2_DATA, DataType.RATE_3_4_DATA);
        reassembler.accept(Payload.of(type, in.bits(type.infoBits())));
      } else {
        for (Packet packet : DmrFrames.packets(in, 255)) {
          packet.toPayloads().stream().limit(127 - in.below(128)).forEach(reassembler::accept);
        }
      }
    }
    reassembler.giveUp();
  }

  /** A radio that is sent any frames, and may answer them. */
  static void radio(byte[] input) {
    Choices in = new Choices(Arrays.copyOf(input, Math.min(input.length, 256)));
    Protocol protocol = in.among(Protocol.DMR, Protocol.DPMR, Protocol.NXDN48, Protocol.DCR);
    RadioSettings settings = RadioSettings.builder(protocol, 1).build();
    try (SoftwareRadio radio =
        SoftwareRadio.builder(settings).sampleRateHz(RATE_HZ).build((iq, at, count) -> {})) {
      Modulator air =
          new Modulator(protocol.waveform().orElseThrow(), SampleKind.IQ, RATE_HZ, radio);
      Frames.send(protocol, in, air);
      air.pause(2400);
    }
  }

  /** A short call in which stretches are scaled by, or replaced with, extreme values. */
  static void samples(byte[] input) throws IOException {
    Choices in = new Choices(input);
    SampleKind kind = in.among(SampleKind.values());
    float[] values = call(in.among(Protocol.DMR, Protocol.DPMR, Protocol.NXDN96), kind);
    double rateHz = in.among(RATE_HZ, RATE_HZ, RATE_HZ, 6000, 11_025, 200_000);
    Effort effort = in.among(Effort.values());
    boolean wideband = in.below(4) == 0 && kind == SampleKind.IQ;
    for (int i = 0; i < 4 && in.hasMore(); i++) {
      int from = values.length * in.below(256) / 256;
      int to = Math.min(values.length, from + (1 << in.below(17)));
      float odd = in.among(ODD_VALUES);
      boolean scaled = in.flag();
      for (int at = from; at < to; at++) {
        values[at] = scaled ? odd * values[at] : odd;
      }
    }
    Listener listener = new Listener();
    if (wideband) {
      WidebandReceiver band =
          WidebandReceiver.builder()
              .sampleRateHz(rateHz)
              .build(heard -> listener.accept(heard.event()));
      band.push(values, 0, values.length);
      band.flush();
    } else {
      Receiver receiver =
          Receiver.builder().sampleRateHz(rateHz).input(kind).effort(effort).build(listener);
      Survey survey = new Survey(kind, rateHz);
      receiver.andThen(survey).push(values, 0, values.length);
      receiver.flush();
      survey.findings();
    }
    listener.checkEnded();
  }

  /** Half a second of speech from 7 to group 9, with a little quiet on each side. */
  static float[] call(Protocol protocol, SampleKind kind) {
    FloatBuffer values = FloatBuffer.allocate(4 * RATE_HZ);
    Modulator air = new Modulator(protocol.waveform().orElseThrow(), kind, RATE_HZ, values::put);
    air.pause(200);
    Transmitter.builder(protocol)
        .build(air)
        .sendVoice(CallInfo.groupCall(7, 9), Collections.nCopies(16, VoiceFrame.SILENCE));
    air.pause(200);
    return Arrays.copyOf(values.array(), values.position());
  }
}
