package org.pmrstack.chip.oracle;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pmrstack.chip.ChipSettings;
import org.pmrstack.chip.link.ByteLink;
import org.pmrstack.chip.link.LinkClock;
import org.pmrstack.chip.sicomm.Field;
import org.pmrstack.chip.sicomm.FieldId;
import org.pmrstack.chip.sicomm.Firmware;
import org.pmrstack.chip.sicomm.Packet;
import org.pmrstack.chip.sicomm.SicommChip;
import org.pmrstack.chip.sicomm.Traced;
import org.pmrstack.chip.sicomm.driver.SicommRadio;
import org.pmrstack.chip.sicomm.emulator.SicommEmulator;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.radio.Content;
import org.pmrstack.l3.radio.Destination;
import org.pmrstack.l3.radio.Outcome;
import org.pmrstack.l3.radio.Radio;
import org.pmrstack.l3.radio.RadioSettings;
import org.pmrstack.l3.radio.SimulatedChannel;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SampleKind;

/** The driver works an emulated chip, and the oracle is given the link's log and the channel. */
class EmulatedChipTest {
  private static final Oracle ORACLE = Oracle.builder().build();
  private static final Destination GROUP = Destination.group(9);
  private static final byte[] OCTETS = "somewhat longer than one block of any rate".getBytes(UTF_8);

  /** A chip and a software radio on one channel. */
  private static final class Session implements LinkClock, ByteLink {
    final SimulatedChannel channel = new SimulatedChannel(1);
    final StringBuilder log = new StringBuilder();
    final Recording.Recorder recorder =
        Recording.recorder(SampleKind.IQ, SimulatedChannel.SAMPLE_RATE_HZ);
    final ByteLink link;
    final Radio software;
    SicommRadio chip;

    Session(Protocol protocol, boolean easy, RadioSettings.DataRate rate) throws IOException {
      channel.monitor(recorder);
      link =
          SicommEmulator.builder(Calls.firmware(protocol))
              .attach(channel, RadioSettings.Mode.DIRECT)
              .link();
      software =
          channel.addRadio(RadioSettings.builder(protocol, 1002).groups(9).dataRate(rate).build());
      RadioSettings own =
          RadioSettings.builder(protocol, 1001)
              .groups(9)
              .dataRate(rate)
              .powerSaveHeaders(easy ? 0 : 2)
              .build();
      chip =
          SicommRadio.open(
              SicommChip.CT3258,
              ChipSettings.builder(own)
                  .chip("ct3258")
                  .option("easy-mode", "" + easy)
                  .clock(this)
                  .link(this)
                  .build());
    }

    /** Makes one of the two radios use a service, and returns the recording. */
    Recording use(boolean chipSends, String service) {
      Radio radio = chipSends ? chip : software;
      Content.Bearer bearer = service.equals("voice") ? null : Content.Bearer.valueOf(service);
      CompletableFuture<Outcome> outcome;
      if (bearer == Content.Bearer.PACKET || bearer == Content.Bearer.SHORT) {
        outcome =
            radio.send(
                GROUP,
                new Content.Data(
                    bearer, Arrays.copyOf(OCTETS, bearer == Content.Bearer.SHORT ? 12 : 42)));
      } else {
        outcome =
            bearer == null
                ? radio.startCall(GROUP)
                : radio.startCall(GROUP, new Content.Data(bearer, Arrays.copyOf(OCTETS, 5)));
        Calls.speech(30).forEach(radio::talk);
        radio.stopCall();
      }
      while (!outcome.isDone() && channel.seconds() < 20) {
        sleep(Duration.ofMillis(100));
      }
      assertThat(outcome).isCompletedWithValue(Outcome.SENT);
      sleep(Duration.ofMillis(500));
      return recorder.finish();
    }

    @Override
    public long nanos() {
      return Math.round(channel.seconds() * 1e9);
    }

    @Override
    public void sleep(Duration time) {
      channel.runUntil(
          () -> {
            Optional.ofNullable(chip).ifPresent(SicommRadio::poll);
            return false;
          },
          time.toNanos() / 1e9);
    }

    @Override
    public void write(byte[] bytes) throws IOException {
      log.append("TX ").append(HexFormat.ofDelimiter(" ").formatHex(bytes)).append('\n');
      link.write(bytes);
    }

    @Override
    public int read(byte[] into, Duration timeout) throws IOException {
      int count = link.read(into, timeout);
      log.append(
          count > 0 ? "RX " + HexFormat.ofDelimiter(" ").formatHex(into, 0, count) + "\n" : "");
      return count;
    }

    @Override
    public void close() throws IOException {
      link.close();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "DMR,false,voice,HALF",
    "DMR,true,voice,HALF",
    "DMR,false,PACKET,HALF",
    "DMR,false,PACKET,THREE_QUARTERS",
    "DMR,false,PACKET,FULL",
    "DMR,false,SHORT,HALF",
    "DPMR,false,voice,HALF",
    "DPMR,true,voice,HALF",
    "DPMR,false,SLOW,HALF",
    "DPMR,false,APPENDED,HALF",
    "DPMR,false,SHORT,HALF",
    "DPMR,false,PACKET,HALF",
    "DPMR,false,PACKET,FULL"
  })
  void passesWhatItSendsAndReports(
      Protocol protocol, boolean easy, String service, RadioSettings.DataRate rate)
      throws IOException {
    Session sending = new Session(protocol, easy, rate);
    Recording output = sending.use(true, service);
    Verdict sent =
        ORACLE.verifySending(Expectation.of(Calls.dissect(sending.log.toString())), output);
    assertThat(sent.differences()).isEmpty();
    assertThat(sent.compared()).isGreaterThan(1);

    Session hearing = new Session(protocol, easy, rate);
    hearing.channel.setSnrDb(20);
    Recording input = hearing.use(false, service);
    Verdict reported = ORACLE.verifyReports(Calls.dissect(hearing.log.toString()), input);
    assertThat(reported.differences()).isEmpty();
    assertThat(reported.compared()).isGreaterThan(1);
  }

  @ParameterizedTest
  @CsvSource({
    "DMR,false,swap,target and source are swapped",
    "DMR,false,DMR_CC,colour_code is 0",
    "DMR,false,CHAN_D,speech is",
    "DMR,false,drop,DIGC_DATA_FRAME is not reported",
    "DMR,false,double,made twice",
    "DMR,true,DIGC_OWN_ID_BIN,'address is 1003, not 1002'",
    "DMR,true,CALL_MATCH,id_differs is 0",
    "DPMR,false,DPMR_M_V_F_E,emergency is 1",
    "DPMR,false,DIGC_CALLED_ID_BIN,DIGC_CALLED_ID_BIN: address"
  })
  void namesAWrongReport(Protocol protocol, boolean easy, String fault, String words)
      throws IOException {
    Session session = new Session(protocol, easy, RadioSettings.DataRate.HALF);
    Recording input = session.use(false, "voice");
    List<Traced> log = new ArrayList<>();
    for (Traced traced : Calls.dissect(session.log.toString())) {
      Traced.Dissected packet = (Traced.Dissected) traced;
      boolean report = (packet.packet().type() & Packet.FAR_END) != 0;
      List<Field> fields =
          packet.fields().stream()
              .flatMap(field -> report ? spoil(packet.firmware(), field, fault) : Stream.of(field))
              .toList();
      log.add(
          new Traced.Dissected(
              packet.place(), packet.sender(), packet.firmware(), packet.packet(), fields));
    }
    Difference first = ORACLE.verifyReports(log, input).differences().get(0);
    assertThat(first.stage()).isEqualTo(Stage.REPORT);
    assertThat(first.detail()).contains(words);
    assertThat(first.first().orElseThrow().burst()).isPresent();
  }

  /** A field that is named has its last bit inverted, or speech its first. */
  private static Stream<Field> spoil(Firmware firmware, Field field, String fault) {
    Bits data = field.data();
    boolean frame = field.id() == FieldId.DIGC_DATA_FRAME;
    if (field.id().name().equals(fault)) {
      return Stream.of(
          firmware.field(
              field.id(), data.flip(field.id() == FieldId.CHAN_D ? 8 : data.length() - 1)));
    } else if (frame && fault.equals("swap")) {
      return Stream.of(
          firmware.field(
              field.id(), Bits.concat(data.slice(0, 40), data.slice(64, 88), data.slice(40, 64))));
    } else if (frame && field.number("data_type") == 2) {
      return Stream.of(field, field)
          .limit(fault.equals("drop") ? 0 : fault.equals("double") ? 2 : 1);
    }
    return Stream.of(field);
  }
}
