package org.pmrstack.bench;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.pmrstack.l2.fec.Code;
import org.pmrstack.l2.fec.Decoded;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.SymbolReceiver;
import org.pmrstack.l3.Transmitter;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;
import org.pmrstack.sim.Codes;

/** NXDN's coding chains one block at a time, and whole calls as symbols. */
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@SuppressWarnings("NullAway.Init")
public class NxdnBenchmark extends Timed {
  /** A block of one chain, received with one wrong bit. */
  @State(Scope.Thread)
  public static class OneBlock {
    @Param({"sacch", "facch1", "udch", "cac", "cac-long", "cac-short", "scch"})
    String channel;

    Code chain;
    Bits data;
    SoftBits received;

    @Setup
    public void start() {
      chain = Codes.named("nxdn." + channel).orElseThrow();
      byte[] octets = new byte[23];
      new Random(1).nextBytes(octets);
      data = Bits.fromBytes(octets).slice(0, chain.dataBits());
      received = SoftBits.of(chain.encode(data).flip(7));
    }
  }

  /** One system. */
  @State(Scope.Thread)
  public static class OneSystem {
    @Param({"NXDN48", "NXDN96", "DCR", "T102"})
    Protocol protocol;
  }

  @Benchmark
  public Bits encode(OneBlock block) {
    return block.chain.encode(block.data);
  }

  @Benchmark
  public Decoded decode(OneBlock block) {
    return block.chain.decode(block.received);
  }

  /** Ten seconds of speech, from the transmitter to the receiver's events. */
  @Benchmark
  public List<Event> sendAndHearCall(OneSystem system) {
    boolean addressed = system.protocol == Protocol.NXDN48 || system.protocol == Protocol.NXDN96;
    CallInfo call = addressed ? CallInfo.groupCall(1, 2) : CallInfo.of(CallInfo.Service.VOICE);
    List<Event> events = new ArrayList<>();
    SymbolReceiver receiver = new SymbolReceiver(Set.of(system.protocol), events::add);
    Transmitter.builder(system.protocol)
        .build(receiver)
        .sendVoice(call, Collections.nCopies(500, VoiceFrame.TONE_1031_HZ));
    receiver.flush();
    return events;
  }
}
