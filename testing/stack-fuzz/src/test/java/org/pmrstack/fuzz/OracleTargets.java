package org.pmrstack.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.pmrstack.chip.oracle.Oracle;
import org.pmrstack.chip.oracle.Recording;
import org.pmrstack.cli.chip.PlainExpectation;
import org.pmrstack.io.InputException;
import org.pmrstack.l2.dmr.DataBurst;
import org.pmrstack.l2.dmr.Payload;
import org.pmrstack.l2.dmr.Sync;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.Transmitter;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SymbolSink;

/** The oracle's plain expectations, and its search for frames in any symbols. */
final class OracleTargets {
  private static final List<Protocol> SYSTEMS =
      List.of(Protocol.DMR, Protocol.DPMR, Protocol.NXDN48);
  private static final Oracle ORACLE = Oracle.builder().build();
  private static final Recording CALL = Recording.ofSymbols(call(Protocol.DMR, false));

  private OracleTargets() {}

  static void expectation(byte[] input) throws IOException {
    try {
      PlainExpectation.read(new ByteArrayInputStream(input)).apply(ORACLE, CALL);
    } catch (InputException refused) {
      assert refused.getMessage() != null;
    }
  }

  static List<byte[]> expectations() {
    return Stream.of(
            "{\"event\":\"call\",\"source\":1,\"group\":false}\n{\"event\":\"frame\",\"voice\":[{\"ok\":1e3}]}",
            new DataBurst(Sync.MS_DATA, 1, Payload.IDLE).encode().toHex())
        .map(text -> text.getBytes(UTF_8))
        .toList();
  }

  static void check(byte[] input) {
    try {
      ORACLE.check(Recording.ofSymbols(Bits.fromBytes(input)));
    } catch (IllegalArgumentException refused) {
      if (!String.valueOf(refused.getMessage()).contains("signal to judge")) {
        throw refused;
      }
    }
  }

  static List<byte[]> symbols() {
    return SYSTEMS.stream()
        .flatMap(system -> Stream.of(call(system, false), call(system, true)))
        .map(Bits::toBytes)
        .toList();
  }

  private static Bits call(Protocol system, boolean repeater) {
    Bits.Builder dibits = Bits.builder(0);
    SymbolSink air =
        new SymbolSink() {
          @Override
          public void send(Bits more) {
            dibits.append(more);
          }

          @Override
          public void pause(int symbols) {
            dibits.append(Bits.zeros(2 * symbols));
          }
        };
    Transmitter.builder(system)
        .repeater(repeater)
        .build(air)
        .sendVoice(CallInfo.individualCall(1, 2), List.of(VoiceFrame.SILENCE));
    return dibits.build();
  }
}
