package org.pmrstack.chip.oracle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.pmrstack.chip.oracle.Transmissions.put;
import static org.pmrstack.chip.oracle.Transmissions.with;
import static org.pmrstack.chip.oracle.Transmissions.without;
import static org.pmrstack.l3.event.Protocol.DMR;
import static org.pmrstack.l3.event.Protocol.DPMR;
import static org.pmrstack.l3.event.Protocol.NXDN48;
import static org.pmrstack.l3.event.Protocol.NXDN96;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pmrstack.l2.dmr.Burst;
import org.pmrstack.l2.dmr.Cach;
import org.pmrstack.l2.dmr.DataBurst;
import org.pmrstack.l2.dmr.DataType;
import org.pmrstack.l2.dmr.Payload;
import org.pmrstack.l2.dmr.Sync;
import org.pmrstack.l2.dpmr.ColourCode;
import org.pmrstack.l2.dpmr.Header;
import org.pmrstack.l2.fec.BlockCode;
import org.pmrstack.l2.fec.Bptc;
import org.pmrstack.l2.fec.Interleaver;
import org.pmrstack.l2.fec.Lfsr;
import org.pmrstack.l2.nxdn.Framing;
import org.pmrstack.l2.nxdn.NxdnCodes;
import org.pmrstack.l2.nxdn.Sacch;
import org.pmrstack.l3.Transmitter;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SampleKind;
import org.pmrstack.phy.SymbolSink;
import org.pmrstack.testkit.Project;

/** The oracle with no log: sound transmitters pass, and each planted fault fails one check. */
class CheckTest {
  private static final Oracle ORACLE = Oracle.builder().inverted(false).build();
  private static final List<Bits> RADIO = Transmissions.handheld(Transmissions.LC);
  private static final List<Bits> DPMR_CALL = Transmissions.dpmr(Transmissions.DPMR_HEADER);
  private static final List<Bits> NXDN_CALL = Transmissions.nxdn(1001, sacch -> sacch);

  record Planted(String check, String words, Supplier<Bench> signal) {
    @Override
    public String toString() {
      return check + ": " + words;
    }
  }

  static Stream<Planted> waveformFaults() {
    Bench radio = Bench.of(DMR, RADIO);
    Bench nxdn = Bench.of(NXDN48, NXDN_CALL);
    return Stream.of(
        new Planted("deviation", "limit 1750", () -> Bench.of(DMR, 0.8, 0, RADIO)),
        new Planted("deviation", "limit 945", () -> Bench.of(NXDN48, 1.2, 0, NXDN_CALL)),
        new Planted("carrier_offset", "limit -625", () -> Bench.of(DPMR, DPMR_CALL).shifted(900)),
        new Planted("symbol_rate", "ppm", () -> Bench.of(NXDN96, 1, 400, NXDN_CALL)),
        new Planted(
            "symbol_error",
            "at most 5",
            () -> nxdn.times(t -> 1, t -> Math.sin(2 * Math.PI * 150 * t))),
        new Planted("slot_timing", "us", () -> Bench.of(DMR, 1, 0, CheckTest::sendOneLate)),
        new Planted("burst_power_peak", "dB", () -> radio.shaped(ms -> 1 + bump(ms, 6, 3) * 0.3)),
        new Planted("burst_power_dip", "dB", () -> radio.shaped(ms -> 1 - bump(ms, 0, 2) * 0.45)),
        new Planted(
            "ramp_overshoot", "dB", () -> radio.shaped(ms -> 1 + bump(ms, -0.5, 0.3) * 1.2)),
        new Planted(
            "ramp_off_power",
            "dB",
            () -> radio.plus(0, (size, n) -> n > 4000 && n < 43_000 ? 0.03 * (1 - size) : 0)),
        new Planted("adjacent_channel_power", "dB", () -> nxdn.times(CheckTest::ripple, t -> 0)),
        new Planted("spurs", "dB", () -> radio.plus(18_000, (size, n) -> 0.01 * size)));
  }

  static Stream<Planted> dmrFaults() {
    Payload header = Payload.of(DataType.VOICE_LC_HEADER, Transmissions.LC);
    Bits asTerminator = Payload.of(DataType.TERMINATOR_WITH_LC, Transmissions.LC).bits();
    Bits plain =
        Interleaver.fromDestinations(196, k -> 181 * k % 196)
            .deinterleave(Bptc.BPTC_196_96.encode(header.bits()));
    Bits signs = Bits.fromHex("aa".repeat(33));
    return Stream.of(
        dmr("polarity", "upside down", RADIO.stream().map(signs::xor).toList()),
        dmr("sync", "the sync word is d5d7", with(RADIO, 0, burst -> burst.flip(140))),
        dmr(
            "sync",
            "MS_DATA, not MS_VOICE",
            with(RADIO, 7, burst -> put(burst, 108, Sync.MS_DATA.encode()))),
        dmr("sync", "the sync word is 7fff", RADIO.stream().map(CheckTest::spoilSync).toList()),
        dmr("fec", "BPTC (196,96): 2 bits", with(RADIO, 13, burst -> burst.flip(10, 200))),
        dmr(
            "fec",
            "interleaver of the payload is left out",
            with(
                RADIO,
                0,
                burst -> put(put(burst, 0, plain.slice(0, 98)), 166, plain.slice(98, 196)))),
        dmr("fec", "Golay (20,8)", with(RADIO, 0, burst -> burst.flip(163))),
        dmr("fec", "QR (16,7)", with(RADIO, 3, burst -> burst.flip(153))),
        dmr("fec", "embedded LC", with(RADIO, 3, burst -> burst.flip(120))),
        dmr("fec", "speech", with(RADIO, 4, burst -> burst.flip(0, 4))),
        dmr("crc", "RS parity is wrong", header(1, header.bits().flip(60))),
        dmr("crc_mask", "mask of a terminator", header(1, asTerminator)),
        dmr("colour_code", "is 2 in the slot type", header(2, header.bits())),
        dmr("superframe_order", "burst A comes in place of burst F", without(RADIO, 6)),
        dmr(
            "superframe_order",
            "LCSS of burst B says continuation",
            with(with(RADIO, 2, b -> RADIO.get(3)), 3, b -> RADIO.get(2))),
        dmr(
            "link_control",
            "source is 1002 in the embedded LC",
            Transmissions.handheld(Transmissions.linkControl(1002))),
        dmr(
            "cach",
            "TC bit",
            Transmissions.repeater(c -> new Cach(c.busy(), 1, c.lcss(), c.fragment()))),
        dmr(
            "cach",
            "short LC",
            Transmissions.repeater(
                c -> new Cach(c.busy(), c.timeslot(), c.lcss(), c.fragment().flip(3)))),
        dmr(
            "cach_busy",
            "AT bit",
            Transmissions.repeater(
                c -> new Cach(!c.busy(), c.timeslot(), c.lcss(), c.fragment()))));
  }

  static Stream<Planted> otherFaults() {
    Header other =
        Header.of(
            Header.Type.COMMUNICATION_START, 1002, 99, Transmissions.DPMR_HEADER.communication());
    Bits scrambler = Lfsr.PN9.sequence(0x1FF, 72);
    Bits wrongSeed = Framing.mask(Framing.SEED).xor(Framing.mask(100));
    // The code is linear, so this is the difference that one wrong bit before the FEC makes.
    Bits crcBit = BlockCode.HAMMING_12_8.encode(Bits.of(1, 8));
    Bits wrongCrc =
        Interleaver.writeRowsReadColumns(6, 12).interleave(Bits.concat(Bits.zeros(60), crcBit));
    return Stream.of(
        of(DPMR, "sync", "the preamble", with(DPMR_CALL, 0, frame -> frame.flip(40))),
        of(DPMR, "sync", "not 7ddff5", with(DPMR_CALL, 9, frame -> frame.flip(4))),
        of(
            DPMR,
            "fec",
            "scrambler of the CCH is left out",
            with(DPMR_CALL, 3, f -> put(f, 24, f.slice(24, 96).xor(scrambler)))),
        of(
            DPMR,
            "crc",
            "CRC-7",
            with(DPMR_CALL, 2, f -> put(f, 24, f.slice(24, 96).xor(wrongCrc)))),
        of(DPMR, "superframe_order", "frame number is 3, not 2", without(DPMR_CALL, 3)),
        of(DPMR, "link_control", "source lower half is 1002", Transmissions.dpmr(other)),
        of(DPMR, "colour_code", "is 6", with(DPMR_CALL, 2, f -> put(f, 0, ColourCode.encode(6)))),
        of(NXDN48, "sync", "not cdf59", NXDN_CALL.stream().map(frame -> frame.flip(6)).toList()),
        of(NXDN48, "lich", "parity", with(NXDN_CALL, 4, frame -> frame.flip(34))),
        of(NXDN96, "fec", "FACCH1", with(NXDN_CALL, 0, frame -> frame.flip(100, 150))),
        of(
            NXDN48,
            "fec",
            "scrambler starts from 100",
            NXDN_CALL.stream().map(wrongSeed::xor).toList()),
        of(
            NXDN48,
            "crc",
            "CRC-6",
            with(
                NXDN_CALL,
                4,
                f -> put(f, 36, f.slice(36, 96).xor(NxdnCodes.SACCH.encode(Bits.zeros(26)))))),
        of(NXDN48, "superframe_order", "quarter 3 of its superframe, not 2", without(NXDN_CALL, 2)),
        of(NXDN96, "link_control", "source is 1002", Transmissions.nxdn(1002, sacch -> sacch)),
        of(
            NXDN48,
            "ran",
            "RAN is 7",
            Transmissions.nxdn(
                1001, s -> new Sacch(s.structure(), s.structure() == 1 ? 7 : 1, s.data()))));
  }

  @Tag("long")
  @ParameterizedTest
  @MethodSource({"waveformFaults", "dmrFaults", "otherFaults"})
  void namesAFaultAlone(Planted fault) {
    List<Judgement> failed = failed(ORACLE.check(fault.signal.get().noisy(70, 1).recording()));
    assertThat(failed).extracting(Judgement::name).as("%s", failed).containsExactly(fault.check);
    assertThat(failed.get(0).detail()).contains(fault.words);
  }

  @ParameterizedTest
  @CsvSource({"DMR,false", "DMR,true", "DPMR,false", "NXDN48,false", "NXDN96,true"})
  void passesOurTransmitter(Protocol protocol, boolean repeater) {
    Bench signal =
        Bench.of(
            protocol,
            1,
            0,
            air -> {
              Transmitter transmitter = Transmitter.builder(protocol).repeater(repeater).build(air);
              transmitter.sendVoice(CallInfo.individualCall(1001, 99), Transmissions.speech(32));
              air.pause(300);
              transmitter.sendText(CallInfo.individualCall(1002, 99), "Come to gate 4");
            });
    Assessment found = ORACLE.check(signal.recording());
    assertThat(found.protocol()).isEqualTo(protocol);
    assertThat(failed(found)).isEmpty();
    assertThat(found.judgements())
        .filteredOn(each -> each.grade() == Grade.PASS)
        .extracting(Judgement::name)
        .contains("deviation", "carrier_offset", "symbol_error", "adjacent_channel_power", "spurs")
        .contains("sync", "fec", "crc", "superframe_order", "link_control");
  }

  @Tag("long")
  @ParameterizedTest
  @ValueSource(ints = {9, 12, 15, 20})
  void blamesNoTransmitterForNoise(int ebN0Db) {
    for (Bench sound :
        List.of(
            Bench.of(DMR, RADIO),
            Bench.of(DMR, Transmissions.repeater(c -> c)),
            Bench.of(DPMR, DPMR_CALL),
            Bench.of(NXDN48, NXDN_CALL))) {
      for (int seed = 0; seed < 2; seed++) {
        assertThat(failed(ORACLE.check(sound.noisy(ebN0Db, 100L * ebN0Db + seed).recording())))
            .isEmpty();
      }
    }
  }

  @Test
  void findsAChannelOffCentreAndBlamesItForNoOtherCarrier() {
    Bench signal =
        Bench.of(NXDN48, NXDN_CALL).shifted(-9000).plus(3000, (size, n) -> 0.1).noisy(60, 1);
    Assessment found = ORACLE.check(signal.recording());
    assertThat(failed(found)).isEmpty();
    assertThat(grade(found, "carrier_offset")).isEqualTo(Grade.NOT_JUDGED);
    assertThat(grade(found, "spurs")).isEqualTo(Grade.NOT_JUDGED);
    Recording placed =
        Recording.inBand(
            Bench.RATE_HZ,
            OptionalDouble.of(-8000),
            sink -> sink.push(signal.iq(), 0, signal.iq().length));
    assertThat(failed(ORACLE.check(placed)))
        .singleElement()
        .matches(each -> Math.abs(each.measurement().orElseThrow().value() + 1000) < 10);
  }

  @Test
  void blamesNoTransmitterForAnOverloadedRecorder() {
    float[] iq = Bench.of(DMR, RADIO).shifted(500).iq();
    for (int i = 0; i < iq.length; i++) {
      iq[i] = Math.max(-0.8f, Math.min(0.8f, iq[i]));
    }
    Assessment found = ORACLE.check(new Bench(iq, DMR).recording());
    assertThat(failed(found)).isEmpty();
    assertThat(found.verdict().notes()).anyMatch(note -> note.contains("overloaded"));
  }

  @Test
  void takesTheUsersLimits() {
    Recording wide = Bench.of(NXDN48, 1.2, 0, NXDN_CALL).recording();
    Assessment found =
        Oracle.builder().limit("deviation", 1200, 1300).waive("crc").build().check(wide);
    assertThat(grade(found, "deviation")).isEqualTo(Grade.PASS);
    assertThat(grade(found, "crc")).isEqualTo(Grade.NOT_JUDGED);
    assertThatIllegalArgumentException().isThrownBy(() -> Oracle.builder().limit("crc", 0, 1));
  }

  @ParameterizedTest
  @CsvSource({"83,100,NOT_JUDGED", "1,0.5,PASS", "1.8,0.5,NOT_JUDGED", "3,0.5,FAIL"})
  void judgesOnlyWhatTheUncertaintyLeavesClear(double ppm, double doubt, Grade grade) {
    Optional<Measurement.Limit> limit = Optional.of(new Measurement.Limit(-2, 2, ""));
    assertThat(new Measurement("symbol_rate", ppm, "ppm", doubt, limit).grade()).isEqualTo(grade);
  }

  /** In simplex MMDVMHost opens a call with idle bursts that have a base station's sync word. */
  @Tag("long")
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "mmdvm-dmr-duplex|24000|", "mmdvm-nxdn48|24000|",
            "mmdvm-dmr-simplex|24000|the sync word is BS_DATA, not MS_DATA",
        "dmr-repeater-voice|48000|", "dpmr-voice|48000|", "nxdn96-voice-ran40|48000|"
      })
  void judgesOtherMakersTransmitters(String name, int rateHz, String fault) throws IOException {
    ByteBuffer bytes =
        ByteBuffer.wrap(Files.readAllBytes(Project.shared("captures/" + name + ".s16")))
            .order(ByteOrder.LITTLE_ENDIAN);
    float[] audio = new float[bytes.remaining() / 2];
    for (int i = 0; i < audio.length; i++) {
      audio[i] = bytes.getShort() / 32_768f;
    }
    Recording.Recorder recorder = Recording.recorder(SampleKind.AUDIO, rateHz);
    recorder.push(audio, 0, audio.length);
    Assessment found = ORACLE.check(recorder.finish());
    assertThat(failed(found))
        .extracting(Judgement::detail)
        .isEqualTo(Stream.ofNullable(fault).toList());
    assertThat(grade(found, "link_control")).isEqualTo(Grade.PASS);
  }

  private static List<Judgement> failed(Assessment found) {
    return found.judgements().stream().filter(each -> each.grade() == Grade.FAIL).toList();
  }

  private static Grade grade(Assessment found, String name) {
    return found.judgements().stream()
        .filter(each -> each.name().equals(name))
        .findFirst()
        .orElseThrow()
        .grade();
  }

  private static Planted of(Protocol protocol, String check, String words, List<Bits> frames) {
    return new Planted(check, words, () -> Bench.of(protocol, frames));
  }

  private static Planted dmr(String check, String words, List<Bits> frames) {
    return of(DMR, check, words, frames);
  }

  private static List<Bits> header(int colourCode, Bits payload) {
    Burst burst =
        new DataBurst(Sync.MS_DATA, colourCode, new Payload(DataType.VOICE_LC_HEADER, payload));
    return with(RADIO, 0, usual -> burst.encode());
  }

  private static Bits spoilSync(Bits burst) {
    Bits centre = burst.slice(108, 156);
    boolean sync = centre.equals(Sync.MS_DATA.encode()) || centre.equals(Sync.MS_VOICE.encode());
    return sync ? put(burst, 108, Bits.fromHex("7fff555577dd")) : burst;
  }

  private static void sendOneLate(SymbolSink air) {
    for (int i = 0; i < RADIO.size(); i++) {
      air.send(RADIO.get(i));
      air.pause(i == 3 ? 159 : i == 4 ? 153 : 156);
    }
  }

  private static double bump(double at, double centre, double width) {
    return Math.exp(-Math.pow((at - centre) / width, 2));
  }

  /** An amplifier that adds 3.5 kHz of AM. */
  private static double ripple(double seconds) {
    return 1 + 0.06 * Math.sin(2 * Math.PI * 3500 * seconds);
  }
}
