package org.pmrstack.chip.mmdvm;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.pmrstack.chip.log.LinkLog;
import org.pmrstack.chip.mmdvm.verify.MmdvmOracle;
import org.pmrstack.chip.mmdvm.wire.MmdvmTrace;
import org.pmrstack.chip.oracle.Difference;
import org.pmrstack.chip.oracle.Stage;
import org.pmrstack.chip.oracle.Verdict;
import org.pmrstack.contract.Operator;
import org.pmrstack.l3.Receiver;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.radio.Destination;
import org.pmrstack.l3.radio.RadioSettings;
import org.pmrstack.l3.radio.SimulatedChannel;
import org.pmrstack.phy.SampleKind;
import org.pmrstack.testkit.Project;

class MmdvmOracleTest {
  private final List<Event> heard = new ArrayList<>();
  private final BoardBench bench = new BoardBench(new SimulatedChannel());

  @ParameterizedTest
  @CsvSource({
    "dmr-simplex-tx, mmdvm-dmr-simplex.s16, 17",
    "dmr-duplex, mmdvm-dmr-duplex.s16, 26",
    "nxdn-duplex, mmdvm-nxdn48.s16, 6"
  })
  void theRealFirmwareSentWhatTheRealHostOrdered(String scenario, String capture, int frames)
      throws IOException {
    byte[] bytes = Files.readAllBytes(Project.shared("captures/" + capture));
    ShortBuffer samples = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asShortBuffer();
    float[] audio = new float[samples.remaining()];
    for (int i = 0; i < audio.length; i++) {
      audio[i] = samples.get() / 32768f;
    }
    Receiver receiver =
        Receiver.builder().sampleRateHz(24_000).input(SampleKind.AUDIO).build(heard::add);
    receiver.push(audio, 0, audio.length);
    receiver.flush();
    List<String> log = new ArrayList<>();
    Scenarios.of(scenario)
        .forEach(line -> log.addAll(Collections.nCopies(line.times(), line.hex())));

    Verdict verdict = MmdvmOracle.verifySending(trace(log), heard, false);
    assertThat(verdict.differences()).isEmpty();
    assertThat(verdict.compared()).isEqualTo(frames);
    assertThat(MmdvmOracle.verifySending(trace(log), heard, true).differences())
        .extracting(Difference::stage)
        .containsExactly(Stage.POLARITY);
  }

  @ParameterizedTest
  @EnumSource(names = {"DMR", "NXDN48"})
  void namesAFrameThatIsMissingAddedOrChanged(Protocol protocol) throws IOException {
    Operator own = open(protocol);
    bench.await(own.say(Destination.group(9), Operator.words(18))::isDone);
    List<String> log = bench.log.toString().lines().toList();
    int third = indexOf(log, " host e0 (25|34) .*", 3);

    assertThat(sending(log, lines -> {})).isEmpty();
    assertThat(sending(log, lines -> lines.remove(third)))
        .containsExactly("a frame is on air and was not ordered");
    assertThat(sending(log, lines -> lines.add(third, lines.get(third))))
        .containsExactly("a frame was ordered and is not on air");
    assertThat(sending(log, lines -> lines.set(third, invertLastByte(lines.get(third)))))
        .containsExactly("8 bits differ from those ordered");
  }

  @Test
  void holdsReportsAgainstWhatABoardCanHear() throws IOException {
    open(Protocol.DMR);
    Operator peer = new Operator(bench.air.addRadio(RadioSettings.of(Protocol.DMR, 2)));
    Operator other =
        new Operator(bench.air.addRadio(RadioSettings.builder(Protocol.DMR, 3).code(7).build()));
    bench.await(peer.say(Destination.group(9), Operator.words(18))::isDone);
    bench.await(peer.radio().sendText(Destination.group(9), "hello")::isDone);
    bench.run(1);
    bench.await(other.radio().sendText(Destination.group(9), "not for this board")::isDone);
    List<String> log = bench.log.toString().lines().toList();
    int speech = indexOf(log, " chip e0 25 1a 02.*", 0);
    int end = indexOf(log, " chip e0 25 1a 42.*", 0);

    assertThat(reports(log, lines -> {})).isEmpty();
    assertThat(reports(log, lines -> lines.remove(speech)))
        .containsExactly("a frame is in the signal and is not reported");
    assertThat(reports(log, lines -> lines.add(end, lines.get(end))))
        .containsExactly("a frame is reported and is not in the signal");
    assertThat(reports(log, lines -> lines.set(end, lines.get(end).replace("1a 42", "1a 41"))))
        .containsExactly("the control byte is 41, not 42");
  }

  private Operator open(Protocol protocol) {
    bench.air.monitor(
        Receiver.builder().sampleRateHz(SimulatedChannel.SAMPLE_RATE_HZ).build(heard::add));
    MmdvmEmulator board =
        MmdvmEmulator.builder().only(protocol).attach(bench.air, RadioSettings.Mode.DIRECT);
    return new Operator(bench.open(bench.settings(RadioSettings.of(protocol, 1), board)));
  }

  private List<String> sending(List<String> log, Consumer<List<String>> fault) throws IOException {
    return details(MmdvmOracle.verifySending(trace(edited(log, fault)), heard, false));
  }

  private List<String> reports(List<String> log, Consumer<List<String>> fault) throws IOException {
    return details(MmdvmOracle.verifyReports(trace(edited(log, fault)), heard));
  }

  private static List<String> edited(List<String> log, Consumer<List<String>> fault) {
    List<String> lines = new ArrayList<>(log);
    fault.accept(lines);
    return lines;
  }

  private static List<String> details(Verdict verdict) {
    return verdict.differences().stream().map(Difference::detail).toList();
  }

  private static int indexOf(List<String> log, String pattern, int skipped) {
    return log.indexOf(
        log.stream()
            .filter(line -> line.matches("\\S+" + pattern))
            .skip(skipped)
            .findFirst()
            .orElseThrow());
  }

  private static String invertLastByte(String line) {
    int at = line.length() - 2;
    return line.substring(0, at)
        + "%02x".formatted(0xff ^ Integer.parseInt(line.substring(at), 16));
  }

  private static List<MmdvmTrace.Entry> trace(List<String> log) throws IOException {
    return MmdvmTrace.dissect(LinkLog.parse(String.join("\n", log)));
  }
}
