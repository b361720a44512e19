package org.pmrstack.bench;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;
import org.pmrstack.l2.dmr.Burst;
import org.pmrstack.l2.dmr.Cach;
import org.pmrstack.l2.dmr.DataBurst;
import org.pmrstack.l2.dmr.Payload;
import org.pmrstack.l2.dmr.Superframe;
import org.pmrstack.l2.dmr.Sync;
import org.pmrstack.l2.dmr.data.DataHeader;
import org.pmrstack.l2.dmr.data.Parties;
import org.pmrstack.l2.dmr.data.Rate;
import org.pmrstack.l2.dmr.data.Reassembler;
import org.pmrstack.l2.dmr.data.Segmenter;
import org.pmrstack.l2.dmr.lc.LinkControl;
import org.pmrstack.l2.dmr.lc.ServiceOptions;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.DmrBurstReceiver;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/** DMR's layers 2 and 3. The calls are of one header, ten superframes and a terminator. */
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init")
public class DmrBenchmark extends Timed {
  private final LinkControl lc = new LinkControl.GroupVoiceUser(ServiceOptions.NONE, 91, 2345678);
  private final List<VoiceFrame> speech =
      Collections.nCopies(Superframe.FRAMES, VoiceFrame.TONE_1031_HZ);
  private final Burst header = new DataBurst(Sync.BS_DATA, 1, lc.toHeader());
  private final SoftBits headerBits = SoftBits.of(header.encode());
  private final List<Bits> call = new ArrayList<>();
  private SoftBits voiceBits;
  private SoftBits cachBits;
  private List<Payload> packet;

  @Setup
  public void start() {
    voiceBits = SoftBits.of(encodeSuperframe().get(1));
    cachBits = SoftBits.of(encodeCach());
    packet = segmentPacket();
    call.add(header.encode());
    Collections.nCopies(10, encodeSuperframe()).forEach(call::addAll);
    call.add(new DataBurst(Sync.BS_DATA, 1, lc.toTerminator()).encode());
  }

  @Benchmark
  public Bits encodeDataBurst() {
    return header.encode();
  }

  @Benchmark
  public Object decodeDataBurst() {
    return Burst.decode(headerBits);
  }

  @Benchmark
  public Object decodeVoiceBurst() {
    return Burst.decode(voiceBits);
  }

  @Benchmark
  public List<Bits> encodeSuperframe() {
    return Superframe.bursts(Sync.BS_VOICE, 1, lc.toBits(), speech).stream()
        .map(Burst::encode)
        .toList();
  }

  @Benchmark
  public Bits encodeCach() {
    return Cach.of(true, 1, Bits.of(0x1804F00, 28), 0).encode();
  }

  @Benchmark
  public Object decodeCach() {
    return Cach.decode(cachBits);
  }

  @Benchmark
  public List<Payload> segmentPacket() {
    return Segmenter.confirmed(
            new Parties(1, 2, false),
            DataHeader.SAP_IP,
            Rate.THREE_QUARTERS,
            0,
            false,
            Bits.zeros(8 * 1500))
        .get(0)
        .toPayloads();
  }

  @Benchmark
  public void reassemblePacket(Blackhole sink) {
    packet.forEach(new Reassembler(sink::consume)::accept);
  }

  @Benchmark
  public void trackCall(Blackhole sink) {
    DmrBurstReceiver receiver = new DmrBurstReceiver(sink::consume);
    call.forEach(receiver::push);
    receiver.flush();
  }
}
