package org.pmrstack.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Collections;
import org.junit.jupiter.api.Test;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.Receiver;
import org.pmrstack.l3.Transmitter;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.Modulator;
import org.pmrstack.phy.SampleKind;
import org.pmrstack.phy.Waveform;

/** It lies here because a module's own tests cannot read the JVM's counters. */
class ResetAllocationTest {
  @Test
  void aRetuneMakesNoNewBuffers() {
    Receiver receiver = Receiver.builder().sampleRateHz(48_000).buildLive(event -> {});
    Modulator air = new Modulator(Waveform.DMR, SampleKind.IQ, 48_000, receiver);
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long afterSignal = 0;
    long afterNothing = 0;
    for (int round = 0; round < 2; round++) {
      Transmitter.builder(Protocol.DMR)
          .build(air)
          .sendVoice(CallInfo.groupCall(1001, 9), Collections.nCopies(18, VoiceFrame.SILENCE));
      long start = threads.getCurrentThreadAllocatedBytes();
      receiver.retune(0);
      long between = threads.getCurrentThreadAllocatedBytes();
      receiver.retune(0);
      afterNothing = threads.getCurrentThreadAllocatedBytes() - between;
      afterSignal = between - start;
    }
    assertThat(afterSignal).isLessThan(20_000);
    assertThat(afterNothing).isLessThan(200);
  }
}
