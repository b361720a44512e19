package org.pmrstack.cli.decode;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.pmrstack.cli.Run;
import org.pmrstack.l2.dmr.Framer;
import org.pmrstack.l2.dmr.Framing;
import org.pmrstack.l2.dmr.csbk.Tier3;
import org.pmrstack.l2.dmr.csbk.Tier3.ChannelGrant;
import org.pmrstack.l2.dmr.lc.SystemCode;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.Transmitter;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.Modulator;
import org.pmrstack.phy.SampleKind;
import org.pmrstack.phy.SampleSink;
import org.pmrstack.phy.Waveform;

/** A control channel 25 kHz above the centre of 96 kHz of IQ. */
class BandTest {
  private static final int RATE_HZ = 96_000;
  private static final byte[] CS8 = controlChannel();

  @Test
  void withoutWidebandTheUserIsToldWhereTheSignalIs() {
    Run run = decode("");
    assertThat(run.exit()).isZero();
    assertThat(run.out()).isEmpty();
    assertThat(run.err())
        .hasLineCount(1)
        .containsPattern("\\+2[45]\\.\\d kHz off centre; decode it with --wideband");
  }

  @Test
  void withItTheSiteIsFoundAndItsGrantGetsAFrequency() {
    assertThat(decode(" --wideband --channel 37=461.2125M").out().lines())
        .hasSize(3)
        .anyMatch(line -> line.matches(".* \\+2[45]\\.\\d+ kHz .*7 -> 9 .*granted_hz=461212500"))
        .endsWith("SITE 4 of network 3");
    assertThat(decode(" --wideband --json").out().lines())
        .isNotEmpty()
        .allMatch(line -> line.matches("\\{.*\"offset_hz\":2(49|50)\\d\\d\\b.*"));
  }

  @Test
  void measuresTheCarrierFromTheCentreOfTheBand() {
    assertThat(decode(" --wideband --json --frames").out().lines())
        .filteredOn(line -> line.contains("\"frame\""))
        .isNotEmpty()
        .allMatch(line -> line.matches(".*\"carrier_offset_hz\":2[45]\\d{3},.*"));
  }

  @Test
  void tiesACallToItsGrant() {
    ByteArrayOutputStream traffic = new ByteArrayOutputStream();
    Modulator air = new Modulator(Waveform.DMR, SampleKind.IQ, RATE_HZ, shifted(-12_500, traffic));
    air.pause(960);
    Transmitter.builder(Protocol.DMR)
        .repeater(true)
        .build(air)
        .sendVoice(CallInfo.groupCall(7, 9), List.of(VoiceFrame.SILENCE));
    byte[] band = traffic.toByteArray();
    for (int i = 0; i < Math.min(CS8.length, band.length); i++) {
      band[i] = (byte) ((band[i] + CS8[i]) / 2);
    }

    Run run = Run.withInput(band, "decode - --format cs8 --rate 96k --wideband --json".split(" "));
    assertThat(run.out().lines())
        .filteredOn(line -> line.contains("\"call\""))
        .singleElement()
        .asString()
        .containsPattern("\"offset_hz\":-12[45]\\d\\d,.*\"grant_channel\":37,");
  }

  @Test
  void refusesAudioAndABadChannelMap() {
    assertThat(Run.withInput(CS8, "decode - --format s16 --rate 48k --wideband".split(" ")).err())
        .contains("--wideband needs IQ");
    assertThat(decode(" --channel 37=high").err()).hasLineCount(1).contains("--channel");
  }

  private static Run decode(String flags) {
    return Run.withInput(CS8, ("decode - --format cs8 --rate 96k" + flags).split(" "));
  }

  private static SampleSink shifted(int offsetHz, ByteArrayOutputStream cs8) {
    Random random = new Random(offsetHz);
    return (iq, from, count) -> {
      for (int i = from; i < from + count; i += 2) {
        double phase = Math.atan2(iq[i + 1], iq[i]) + Math.PI * cs8.size() * offsetHz / RATE_HZ;
        cs8.write((int) (50 * Math.cos(phase) + 8 * random.nextGaussian()));
        cs8.write((int) (50 * Math.sin(phase) + 8 * random.nextGaussian()));
      }
    };
  }

  private static byte[] controlChannel() {
    ByteArrayOutputStream cs8 = new ByteArrayOutputStream();
    SampleSink shift = shifted(25_000, cs8);
    Framer framer =
        new Framer(Framing.REPEATER, 1, new Modulator(Waveform.DMR, SampleKind.IQ, RATE_HZ, shift));
    Tier3.Access access = new Tier3.Access(false, 1, new SystemCode(2, 3, 4).code(), 3);
    for (int i = 0; i < 5; i++) {
      framer.send(new Tier3.Aloha(0, false, 0, false, true, 0, 0, 1, access, 0).toPayload());
      framer.send(
          new ChannelGrant(ChannelGrant.Kind.GROUP_VOICE, 37, false, false, false, false, 9, 7)
              .toPayload());
    }
    return cs8.toByteArray();
  }
}
