package org.pmrstack.chip.sicomm.driver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pmrstack.chip.sicomm.SicommChip.CT3258;
import static org.pmrstack.chip.sicomm.SicommChip.SCT3288;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pmrstack.chip.ChipSettings;
import org.pmrstack.chip.link.Board;
import org.pmrstack.chip.link.ByteLink;
import org.pmrstack.chip.link.Links;
import org.pmrstack.chip.link.PseudoTerminals;
import org.pmrstack.chip.sicomm.Firmware;
import org.pmrstack.chip.sicomm.SicommChip;
import org.pmrstack.chip.sicomm.emulator.SicommEmulator;
import org.pmrstack.contract.Operator;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.radio.Destination;
import org.pmrstack.l3.radio.Outcome;
import org.pmrstack.l3.radio.RadioEvent.CallEnded;
import org.pmrstack.l3.radio.RadioSettings;
import org.pmrstack.l3.radio.SimulatedChannel;

/** A chip radio and a software radio talk, with the chip behind each kind of link. */
class WiringTest {
  private static final RadioSettings OWN = RadioSettings.of(Protocol.DMR, 1001, 9);

  private final Bench bench = new Bench(new SimulatedChannel());

  @Test
  void throughJSerialCommOnPseudoTerminals(@TempDir Path folder) throws IOException {
    try (PseudoTerminals cable = PseudoTerminals.in(folder);
        ByteLink device = Links.open(cable.device(), 115_200)) {
      ByteLink link = new InStep(Links.open(cable.host(), 115_200), device, chip(CT3258, false));
      talk(bench.open(CT3258, bench.settings(CT3258, OWN, link)));
    }
  }

  @Test
  void throughSpiAndHobib() {
    ChipSettings.Builder settings =
        ChipSettings.builder(OWN)
            .chip("sct3288")
            .link("spi:0.1")
            .option("hobib", 25)
            .board(new SpiSlave(chip(SCT3288, true)))
            .clock(bench);
    talk(bench.open(SCT3288, settings));
  }

  private void talk(SicommRadio radio) {
    List<VoiceFrame> words = Operator.words(18);
    Operator own = new Operator(radio);
    Operator peer = new Operator(bench.channel.addRadio(RadioSettings.of(Protocol.DMR, 1002, 9)));
    assertThat(bench.await(own.say(Destination.group(9), words))).isEqualTo(Outcome.SENT);
    bench.await(peer.say(Destination.individual(1001), words));
    bench.await(() -> own.has(CallEnded.class));
    radio.close();
    assertThat(peer.speech()).isEqualTo(words);
    assertThat(own.speech()).isEqualTo(words);
  }

  private ByteLink chip(SicommChip chip, boolean cold) {
    return SicommEmulator.builder(new Firmware(chip, Protocol.DMR))
        .cold(cold)
        .attach(bench.channel, OWN.mode())
        .link();
  }

  /** Sends every byte through the cable, and waits for it there, so that no real time counts. */
  private record InStep(ByteLink host, ByteLink device, ByteLink chip) implements ByteLink {
    @Override
    public void write(byte[] bytes) throws IOException {
      chip.write(carry(bytes, host, device));
    }

    @Override
    public int read(byte[] into, Duration timeout) throws IOException {
      int count = chip.read(into, timeout);
      System.arraycopy(carry(Arrays.copyOf(into, count), device, host), 0, into, 0, count);
      return count;
    }

    @Override
    public void close() throws IOException {
      host.close();
    }

    private static byte[] carry(byte[] bytes, ByteLink from, ByteLink to) throws IOException {
      from.write(bytes);
      byte[] arrived = new byte[bytes.length];
      for (int done = 0; done < arrived.length; ) {
        byte[] part = new byte[arrived.length - done];
        int count = to.read(part, Duration.ofSeconds(10));
        assertThat(count).isPositive();
        System.arraycopy(part, 0, arrived, done, count);
        done += count;
      }
      return arrived;
    }
  }

  /** Holds HOBIB high while it has a word, which the next transfer then gets. */
  private static final class SpiSlave implements Board, Board.Input {
    private final ByteLink chip;
    private byte[] word;

    SpiSlave(ByteLink chip) {
      this.chip = chip;
    }

    @Override
    public Spi spi(int bus, int chipSelect, int mode, int clockHz) {
      assertThat(List.of(bus, chipSelect, mode)).containsExactly(0, 1, 0);
      return bytes -> {
        assertThat(bytes.length).isEven();
        byte[] out = Arrays.copyOf(word == null ? new byte[0] : word, bytes.length);
        word = null;
        chip.write(bytes);
        return out;
      };
    }

    @Override
    public Input input(int gpio) {
      assertThat(gpio).isEqualTo(25);
      return this;
    }

    @Override
    public boolean isHigh() throws IOException {
      byte[] next = new byte[2];
      word = word == null && chip.read(next, Duration.ZERO) > 0 ? next : word;
      return word != null;
    }

    @Override
    public boolean awaitFall(Duration timeout) {
      throw new AssertionError("HOBIB is a level");
    }

    @Override
    public Output output(int gpio, boolean initiallyHigh) {
      throw new AssertionError("no output was named");
    }

    @Override
    public void close() throws IOException {
      chip.close();
    }
  }
}
