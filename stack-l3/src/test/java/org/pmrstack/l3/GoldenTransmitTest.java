package org.pmrstack.l3;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.hash.Hashing;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pmrstack.l2.Position;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SymbolSink;

/** Pins the symbols of whole transmissions, so that none changes unnoticed. */
class GoldenTransmitTest implements SymbolSink {
  private final StringBuilder dibits = new StringBuilder();

  @Override
  public void send(Bits sent) {
    dibits.append(sent.toDibits());
  }

  @Override
  public void pause(int symbols) {
    dibits.append("-".repeat(symbols));
  }

  @ParameterizedTest
  @CsvSource({
    "DMR, false, voice, 4320:549da10736a8",
    "DMR, true, voice, 5760:be43da4008ff",
    "DMR, false, text, 3168:e64121b22559",
    "DMR, true, text, 4896:c4ee26747513",
    "DMR, false, alias, 9504:72c5c5a09353",
    "DMR, true, alias, 10944:a45c61785522",
    "DMR, false, position, 9504:6df6a3d73c61",
    "DMR, true, position, 10944:992baedc9c11",
    "DMR, false, twice, 5184:2871f050eee1",
    "DMR, true, twice, 8064:222353937c6a",
    "DPMR, false, voice, 1776:0828222f2172",
    "DPMR, true, voice, 1776:cc4460f1e2d2",
    "DPMR, false, text, 1008:2875e6c7154b",
    "DPMR, false, twice, 2016:6dc5e2bc735b",
    "NXDN48, false, voice, 1548:8f01c117162f",
    "NXDN48, true, voice, 1548:abcc360addb7",
    "NXDN48, false, text, 780:aa2233711221",
    "NXDN48, false, alias, 5580:4b6b9c8b0230",
    "NXDN48, false, scrambled, 1548:5b55e61e4c1e",
    "NXDN48, false, twice, 984:be10461848d7",
    "NXDN96, false, voice, 2700:79980e94f42c",
    "NXDN96, true, voice, 2700:7438dbbc503d",
    "NXDN96, false, text, 780:18035bb3df11",
    "NXDN96, false, alias, 9996:29fa320f07b9",
    "NXDN96, false, scrambled, 2700:afe1abd8cbe1",
    "NXDN96, false, twice, 1176:3c06f78d4d7d",
    "DCR, false, voice, 1548:d69bcecb376a",
    "DCR, false, scrambled, 1548:41210ea6107c",
    "DCR, false, twice, 984:c09386a3167c",
    "T102, false, voice, 1548:9a8bb152ed2e",
    "T102, true, voice, 1548:61500d45135f",
  })
  void theSymbolsAreAsPinned(Protocol protocol, boolean repeater, String what, String pinned) {
    assertThat(transmit(protocol, repeater, what)).isEqualTo(pinned);
  }

  /** The number of symbols, and the start of their SHA-256. */
  String transmit(Protocol protocol, boolean repeater, String what) {
    Transmitter.Builder settings = Transmitter.builder(protocol).code(5).repeater(repeater);
    Transmitter transmitter =
        (what.equals("scrambled") ? settings.scramblerKey(ScramblerKey.of(77)) : settings)
            .build(this);
    CallInfo call =
        protocol == Protocol.DCR || protocol == Protocol.T102
            ? CallInfo.of(CallInfo.Service.VOICE)
            : CallInfo.groupCall(1001, 9);
    switch (what) {
      case "text" -> transmitter.sendText(call, "On my way to the north gate");
      case "alias" -> transmitter.sendVoice(call.withAlias("Gate 4"), Air.speech(90));
      case "position" ->
          transmitter.sendVoice(call.withPosition(new Position(51.5, -0.12)), Air.speech(90));
      case "twice" -> {
        transmitter.sendVoice(call, List.of());
        transmitter.sendVoice(call, Air.speech(3));
      }
      default -> transmitter.sendVoice(call, Air.speech(21));
    }
    return dibits.length()
        + ":"
        + Hashing.sha256().hashString(dibits, US_ASCII).toString().substring(0, 12);
  }
}
