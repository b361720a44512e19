package org.pmrstack.l3.nxdn;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pmrstack.l3.SymbolReceiver;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.Bits;
import org.pmrstack.testkit.Project;

/** Inputs in the shape of what users of other decoders have published. */
class UsersReportsTest {
  @ParameterizedTest
  @CsvSource({
    "t102-operator-voice, 228, T102, VOICE, 273, 65535",
    "dcr-selective, 228, DCR, DATA, 23456, 12121",
    "whitening-100, 100, NXDN48, VOICE, 901, 7"
  })
  void giveOneCallWithItsParties(
      String name,
      int whitening,
      Protocol protocol,
      CallInfo.Service service,
      int source,
      int target)
      throws IOException {
    String text = Files.readString(Project.shared("cases/" + name + ".dibits"));
    Bits.Builder dibits = Bits.builder(2 * text.length());
    text.replaceAll("#.*|\\s", "").chars().forEach(digit -> dibits.append(digit - '0', 2));
    List<Event> events = new ArrayList<>();
    SymbolReceiver receiver = new SymbolReceiver(Scene.ALL, whitening, events::add);
    receiver.send(dibits.build());
    receiver.flush();
    Call call = new Scene(events).onlyCall();

    assertThat(call.channel().protocol()).isEqualTo(protocol);
    assertThat(call.info().service()).isEqualTo(service);
    assertThat(call.info().source()).hasValue(source);
    assertThat(call.info().target()).hasValue(target);
  }
}
