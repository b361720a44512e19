package org.pmrstack.chip.spi;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.util.concurrent.Uninterruptibles;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;
import org.pmrstack.chip.link.Board;
import org.pmrstack.chip.link.LinkClock;
import org.pmrstack.chip.link.LinkFaults;
import org.pmrstack.chip.spi.cml.CmlModel;
import org.pmrstack.chip.spi.cml.FunctionImage;
import org.pmrstack.chip.spi.hr.HrModel;
import org.pmrstack.chip.spi.port.ChipModel;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.radio.RadioSettings;
import org.pmrstack.l3.radio.SimulatedChannel;
import org.pmrstack.l3.radio.soft.SoftModem;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SampleKind;
import org.pmrstack.phy.SampleRates;
import org.pmrstack.phy.SampleSink;

/**
 * An HR or a CML chip in software: SPI and interrupt lines on one side, and samples on the other.
 * It follows the data sheets, and has not been compared with a real chip.
 *
 * <p>For each sample pushed in, one goes to its antenna. Its clock counts them. Any thread may call
 * it.
 */
public final class SpiEmulator implements SampleSink {
  /** The line of {@link #board} that carries an HR_C5000's TIME_SLOT_INTER. */
  public static final int SLOT_GPIO = 23;

  /** The line that carries its SYS_INTER. */
  public static final int SYSTEM_GPIO = 24;

  private final SoftModem modem;
  private final ChipModel model;
  private final Semaphore slotFalls = new Semaphore(0);
  private final Semaphore systemFalls = new Semaphore(0);
  private LinkFaults faults = LinkFaults.NONE;
  private SplittableRandom random = new SplittableRandom(0);
  private boolean cut;

  private SpiEmulator(
      Builder settings, double rateHz, SampleKind kind, double latency, SampleSink antenna) {
    SoftModem.Samples samples =
        new SoftModem.Samples(kind, rateHz, latency, Double.POSITIVE_INFINITY);
    // A CMX7241 always has a digital system, whether or not its host uses it.
    Protocol protocol = settings.protocol == Protocol.ANALOG ? Protocol.NXDN48 : settings.protocol;
    modem = new SoftModem(protocol, samples, antenna);
    if (settings.chip.isHr()) {
      model =
          new HrModel(
              settings.chip.registerCommand(),
              settings.rssi,
              modem,
              slotFalls::release,
              systemFalls::release);
    } else if (settings.image != null) {
      model = new CmlModel(settings.chip.ident(), protocol, settings.image, settings.ownIds, modem);
    } else {
      throw new IllegalStateException("a CML chip's emulator needs a Function Image to expect");
    }
  }

  /**
   * Starts an emulator as at power-on. It is told its system, as the values that choose one are in
   * a manual that we lack.
   */
  public static Builder builder(SpiChip chip, Protocol protocol) {
    chip.require(protocol);
    return new Builder(chip, protocol);
  }

  /**
   * The host's side. The chip is on select 0 of any bus, and an HR_C5000's voice port on select 1.
   * Closing the board leaves the chip as it is.
   *
   * @param clock on which a delayed transfer waits
   */
  public Board board(LinkClock clock) {
    return new HostSide(clock);
  }

  @Override
  public synchronized void push(float[] values, int offset, int count) {
    modem.push(values, offset, count, model);
  }

  /**
   * Sets what goes wrong from now on. A dropped transfer does not reach the chip and reads zeros; a
   * corrupted one has a bit inverted on its way there or back.
   */
  public synchronized void setFaults(LinkFaults chosen) {
    faults = chosen;
    random = new SplittableRandom(chosen.seed());
  }

  /** Makes the chip forget all that it was given, as a dip in its supply does. */
  public synchronized void restart() {
    model.reset();
  }

  /** Makes the bus fail for good. The chip carries on. */
  public synchronized void cut() {
    cut = true;
  }

  private synchronized Duration delay() {
    return Duration.ofNanos(Math.round(faults.delaySeconds() * 1e9));
  }

  private synchronized byte[] transfer(int chipSelect, byte[] bytes) throws IOException {
    if (cut) {
      throw new IOException("the bus has been cut");
    }
    double luck = random.nextDouble();
    if (luck < faults.dropRate() || bytes.length == 0) {
      return new byte[bytes.length];
    }
    if (luck >= faults.dropRate() + faults.corruptRate()) {
      return model.transfer(chipSelect, bytes);
    }
    return random.nextBoolean()
        ? model.transfer(chipSelect, corrupt(bytes))
        : corrupt(model.transfer(chipSelect, bytes));
  }

  private byte[] corrupt(byte[] bytes) {
    return Bits.fromBytes(bytes).flip(random.nextInt(8 * bytes.length)).toBytes();
  }

  private final class HostSide implements Board {
    private final LinkClock clock;
    private volatile boolean closed;

    HostSide(LinkClock clock) {
      this.clock = clock;
    }

    @Override
    public Spi spi(int bus, int chipSelect, int mode, int clockHz) throws IOException {
      List<Integer> modes = model.spiModes();
      if (chipSelect < 0 || chipSelect >= modes.size() || modes.get(chipSelect) != mode) {
        throw new IOException("nothing speaks SPI mode " + mode + " on select " + chipSelect);
      }
      return bytes -> {
        if (closed) {
          throw new IOException("the board is closed");
        }
        Duration delay = delay();
        if (!delay.isZero()) {
          clock.sleep(delay);
        }
        return transfer(chipSelect, bytes);
      };
    }

    @Override
    public Input input(int gpio) throws IOException {
      if (gpio != SLOT_GPIO && gpio != SYSTEM_GPIO) {
        throw new IOException("nothing is wired to GPIO " + gpio);
      }
      Semaphore falls = gpio == SLOT_GPIO ? slotFalls : systemFalls;
      falls.drainPermits();
      return new Input() {
        @Override
        public boolean isHigh() {
          return true; // The pulses take no time.
        }

        @Override
        public boolean awaitFall(Duration timeout) {
          return Uninterruptibles.tryAcquireUninterruptibly(falls, timeout);
        }
      };
    }

    /** The emulator never sleeps, so a line that would wake it leads nowhere. */
    @Override
    public Output output(int gpio, boolean initiallyHigh) {
      return high -> {};
    }

    @Override
    public void close() {
      closed = true;
    }
  }

  /** An emulator's settings. */
  public static final class Builder {
    private final SpiChip chip;
    private final Protocol protocol;
    private @Nullable FunctionImage image;
    private int rssi;
    private List<Integer> ownIds = List.of(0x01FFFF, 0x02FFFF);

    private Builder(SpiChip chip, Protocol protocol) {
      this.chip = chip;
      this.protocol = protocol;
    }

    /**
     * What a CML chip expects, in the forms of the driver's options. The emulator does not run the
     * image, so a made-up one serves; it reports these checksums only if the image arrives whole.
     */
    public Builder functionImage(String header, String checksums, String activationCode) {
      image = FunctionImage.parse(header, checksums, activationCode);
      return this;
    }

    /** Makes an HR chip show this RSSI, 0 to 65535. It measures none, and by default shows 0. */
    public Builder rssi(int value) {
      checkArgument(value >> 16 == 0, "an RSSI is 0 to 65535, not %s", value);
      rssi = value;
      return this;
    }

    /**
     * Gives a CMX8341 these two own IDs, as if they had been programmed. By default it has the
     * common IDs 1 and 2, which are 0x01FFFF and 0x02FFFF on air.
     */
    public Builder ownIds(int first, int second) {
      checkArgument((first | second) >> 24 == 0, "an ID has 24 bits");
      ownIds = List.of(first, second);
      return this;
    }

    /** Makes an emulator of such samples, in both directions. */
    public SpiEmulator build(SampleKind kind, double sampleRateHz, SampleSink antenna) {
      return new SpiEmulator(this, SampleRates.check(sampleRateHz), kind, 0, antenna);
    }

    /** Makes an emulator on a simulated channel, where it sends to a repeater or directly. */
    public SpiEmulator attach(SimulatedChannel channel, RadioSettings.Mode mode) {
      SpiEmulator[] made = new SpiEmulator[1];
      channel.attach(
          mode,
          antenna ->
              made[0] =
                  new SpiEmulator(
                      this,
                      SimulatedChannel.SAMPLE_RATE_HZ,
                      SampleKind.IQ,
                      SimulatedChannel.LATENCY_SECONDS,
                      antenna));
      return made[0];
    }
  }
}
