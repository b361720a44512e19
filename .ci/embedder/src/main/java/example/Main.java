package example;

import java.util.Collections;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.Transmitter;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.wideband.WidebandReceiver;
import org.pmrstack.phy.Modulator;
import org.pmrstack.phy.SampleKind;

/** Sends a call and hears it. The wideband receiver needs every library that stack-l3 has. */
public final class Main {
  private static final int RATE_HZ = 240_000;

  private Main() {}

  public static void main(String[] args) {
    WidebandReceiver receiver =
        WidebandReceiver.builder()
            .sampleRateHz(RATE_HZ)
            .build(
                heard -> {
                  if (heard.event() instanceof Call call) {
                    System.out.println("Call from " + call.info().source().orElseThrow());
                  }
                });
    Modulator modulator =
        new Modulator(Protocol.DMR.waveform().orElseThrow(), SampleKind.IQ, RATE_HZ, receiver);
    Transmitter.builder(Protocol.DMR)
        .repeater(true)
        .build(modulator)
        .sendVoice(CallInfo.groupCall(1001, 9), Collections.nCopies(50, VoiceFrame.TONE_1031_HZ));
    modulator.flush();
    receiver.flush();
  }
}
