package org.pmrstack.l3;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.event.TaggedEvent;

/** The numbers that speech gets after a fade, which may hide a change of talker. */
class LostHeaderTest {
  @ParameterizedTest
  @CsvSource({
    "DMR, 1002, 0",
    "DMR, 1001, 0",
    "DMR, 1001, 400",
    "NXDN48, 1002, 0",
    "NXDN48, 1001, 0",
    "DPMR, 1002, 0"
  })
  void speechAfterAFadeHasTheNumberOfItsOwnCall(Protocol protocol, int next, int slipSamples) {
    int second = 2 * Air.RATE_HZ;
    float[] iq = Air.call(protocol, false, next, 144, Air.RATE_HZ);
    System.arraycopy(iq, second + 2 * slipSamples, iq, second, second * 3 / 2);
    System.arraycopy(Air.call(protocol, false, 1001, 144, Air.RATE_HZ), 0, iq, 0, second);
    Arrays.fill(iq, second, second * 3 / 2, 0);
    List<TaggedEvent> heard = new ArrayList<>();
    Receiver receiver =
        Receiver.builder()
            .sampleRateHz(Air.RATE_HZ)
            .buildLive(
                event -> {
                  if (event instanceof TaggedEvent tagged) {
                    heard.add(tagged);
                  }
                });
    receiver.push(Air.noisy(iq, 0.02), 0, second * 5 / 2);
    receiver.flush();

    List<TaggedEvent> calls = heard.stream().filter(e -> e.event() instanceof Call).toList();
    assertThat(calls).hasSize(next == 1001 ? 1 : 2);
    assertThat(heard)
        .filteredOn(e -> e.event() instanceof Frame frame && !frame.voice().isEmpty())
        .allMatch(e -> e.level().isPresent())
        .filteredOn(e -> e.time().seconds() > 1.4)
        .hasSizeGreaterThan(4)
        .map(TaggedEvent::callId)
        .containsOnly(calls.get(calls.size() - 1).callId());
  }
}
