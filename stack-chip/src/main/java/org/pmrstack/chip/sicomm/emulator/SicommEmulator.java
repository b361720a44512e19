package org.pmrstack.chip.sicomm.emulator;

import static com.google.common.base.Preconditions.checkArgument;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pmrstack.chip.internal.Wire;
import org.pmrstack.chip.link.ByteLink;
import org.pmrstack.chip.link.LinkFaults;
import org.pmrstack.chip.sicomm.AckCode;
import org.pmrstack.chip.sicomm.FieldId;
import org.pmrstack.chip.sicomm.Firmware;
import org.pmrstack.chip.sicomm.Packet;
import org.pmrstack.chip.sicomm.SicommChip;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.radio.RadioSettings;
import org.pmrstack.l3.radio.SimulatedChannel;
import org.pmrstack.l3.radio.port.Layer3;
import org.pmrstack.l3.radio.soft.SoftModem;
import org.pmrstack.phy.SampleKind;
import org.pmrstack.phy.SampleRates;
import org.pmrstack.phy.SampleSink;

/**
 * A CT3258 or SCT3288 in software: packets on one side, and samples on the other. It follows the
 * data sheets and published traces, and has not been compared with a real chip.
 *
 * <p>For each sample pushed in, one goes to its antenna. Its clock counts them, so it answers only
 * while it is pushed samples. Any thread may call it.
 */
public final class SicommEmulator implements SampleSink {
  private static final int BOOT_BLOCK_BYTES = 2048;

  /** A carrier on the simulated channel has power 1. */
  private static final double CARRIER_POWER = 0.9;

  private final SoftModem.Samples samples;
  private final SampleSink antenna;
  private final RunningFirmware.Quirks quirks;
  private final Wire fromHost = new Wire();
  private final Wire toHost = new Wire();
  private final byte[] arrived = new byte[4096];
  private final Layer3 terminal = new ModemSide();
  private Firmware firmware;
  private SoftModem modem;

  /** Absent while the chip waits to be booted. */
  private @Nullable RunningFirmware running;

  private int bootBytes;
  private long lastSixBytes;

  /** A firmware that has been chosen starts between two blocks of samples. */
  private @Nullable Firmware starting;

  private double seconds;
  private double modemEpoch;
  private boolean cut;
  private boolean looping;

  private SicommEmulator(Builder settings, SoftModem.Samples samples, SampleSink antenna) {
    this.samples = samples;
    this.antenna = antenna;
    firmware = settings.firmware;
    quirks =
        new RunningFirmware.Quirks(
            settings.crc9Fault, settings.codedSpeech, settings.rssiDbm, settings.microphone);
    modem = new SoftModem(firmware.protocol(), samples, this::send);
    if (!settings.cold) {
      restart();
    } else if (firmware.chip() == SicommChip.SCT3288) {
      Map<String, ?> code = Map.of("code", AckCode.NOT_LOADED.code());
      toHost.send(
          Packet.of(Packet.CONTROL, firmware.field(FieldId.ACK_MESSAGE, code)).toBytes(), 0);
    }
  }

  /** Starts an emulator whose firmware is running. */
  public static Builder builder(Firmware firmware) {
    return new Builder(firmware);
  }

  /** The host's end of the link. Closing it leaves the chip as it is, for the next host. */
  public ByteLink link() {
    return new HostSide();
  }

  @Override
  public synchronized void push(float[] values, int offset, int count) {
    if (starting != null) {
      firmware = starting;
      starting = null;
      modem = new SoftModem(firmware.protocol(), samples, this::send);
      modemEpoch = seconds;
      restart();
    }
    looping = running != null && running.tests().loopsModem();
    modem.push(values, offset, count, terminal);
    if (looping) {
      antenna.push(values, offset, count);
    }
    if (running != null) {
      running.tests().hear(values, offset, count);
    }
    notifyAll();
  }

  /** Sets what goes wrong on the link from now on. */
  public synchronized void setFaults(LinkFaults faults) {
    SplittableRandom random = new SplittableRandom(faults.seed());
    fromHost.setFaults(faults, random.split());
    toHost.setFaults(faults, random.split());
  }

  /** Starts the firmware again with its defaults, as a watchdog, CHIP_RESET or NMI does. */
  public synchronized void restart() {
    running =
        new RunningFirmware(firmware, quirks, modem, samples, bytes -> toHost.send(bytes, seconds));
  }

  /** Pulses INT0, which wakes the chip from low power mode 5 with its settings. */
  public synchronized void wake() {
    if (running != null) {
      running.wake();
    }
  }

  /** Makes the link fail for good, as an unplugged one does. The chip carries on. */
  public synchronized void cut() {
    cut = true;
    notifyAll();
  }

  /** Whether the host has set it to receive. */
  public synchronized boolean isListening() {
    return running != null && running.isListening();
  }

  private void send(float[] values, int offset, int count) {
    if (!looping) {
      antenna.push(values, offset, count);
    }
  }

  /** A CT3258 takes any 2048 bytes for its boot block; an SCT3288 hunts for a start command. */
  private void boot(int count) {
    if (firmware.chip() == SicommChip.CT3258) {
      bootBytes += count;
      starting = bootBytes >= BOOT_BLOCK_BYTES ? firmware : null;
      return;
    }
    for (int i = 0; i < count; i++) {
      lastSixBytes = (lastSixBytes << 8 | arrived[i] & 0xff) & 0xffff_ffff_ffffL;
      for (Protocol protocol : List.of(Protocol.DMR, Protocol.DPMR)) {
        Firmware offered = new Firmware(firmware.chip(), protocol);
        starting = offered.startCommand().getLong(0, 48) == lastSixBytes ? offered : starting;
      }
    }
  }

  private final class ModemSide implements Layer3 {
    @Override
    public void advanceTo(double modemSeconds) {
      seconds = modemEpoch + modemSeconds;
      int count = fromHost.take(arrived, seconds);
      if (running == null) {
        boot(count);
        return;
      }
      running.advanceTo(modemSeconds, arrived, count);
      if (running.isResetAsked()) {
        restart();
      }
    }

    @Override
    public void hear(Event event) {
      if (running != null) {
        running.hear(event);
      }
    }

    @Override
    public void senseCarrier() {
      if (running != null) {
        running.senseCarrier();
      }
    }
  }

  private final class HostSide implements ByteLink {
    private boolean closed;

    @Override
    public void write(byte[] bytes) throws IOException {
      synchronized (SicommEmulator.this) {
        checkOpen();
        fromHost.send(bytes, seconds);
      }
    }

    @Override
    public int read(byte[] into, Duration timeout) throws IOException {
      synchronized (SicommEmulator.this) {
        long start = System.nanoTime();
        long left = timeout.toNanos();
        try {
          while (left > 0 && !cut && !toHost.hasArrived(seconds)) {
            TimeUnit.NANOSECONDS.timedWait(SicommEmulator.this, left);
            left = timeout.toNanos() - (System.nanoTime() - start);
          }
        } catch (InterruptedException e) {
          Thread.currentThread().interrupt();
          throw new InterruptedIOException();
        }
        checkOpen();
        return toHost.take(into, seconds);
      }
    }

    @Override
    public void close() {
      synchronized (SicommEmulator.this) {
        closed = true;
      }
    }

    private void checkOpen() throws IOException {
      if (cut || closed) {
        throw new IOException(cut ? "it has been cut" : "it is closed");
      }
    }
  }

  /** An emulator's settings. */
  public static final class Builder {
    private final Firmware firmware;
    private boolean cold;
    private boolean crc9Fault;
    private boolean codedSpeech;
    private OptionalInt rssiDbm = OptionalInt.empty();
    private Supplier<VoiceFrame> microphone = () -> VoiceFrame.SILENCE;

    private Builder(Firmware firmware) {
      this.firmware = firmware;
      crc9Fault = firmware.chip() == SicommChip.CT3258;
    }

    /**
     * Whether it starts as after a reset: a CT3258 waits for its boot block, and an SCT3288 for the
     * start command, which then chooses the system.
     */
    public Builder cold(boolean waitsForBoot) {
      cold = waitsForBoot;
      return this;
    }

    /**
     * Whether, after a DMR data header that asks for a response, bits 7 to 15 of each block are
     * reported as zeros. A real CT3258 does so, and so by default does its emulator.
     */
    public Builder crc9Fault(boolean present) {
      crc9Fault = present;
      return this;
    }

    /** Whether received speech is reported with its FEC. It is not known which a real chip does. */
    public Builder codedSpeech(boolean withFec) {
      codedSpeech = withFec;
      return this;
    }

    /**
     * Makes it report this RSSI, -137 to 118 dBm. It measures none, and by default reports none.
     */
    public Builder rssi(int dbm) {
      checkArgument(dbm >= -137 && dbm <= 118, "an RSSI is -137 to 118 dBm, not %s", dbm);
      rssiDbm = OptionalInt.of(dbm);
      return this;
    }

    /** Gives each 20 ms of what its vocoder would make of its microphone. Silence by default. */
    public Builder microphone(Supplier<VoiceFrame> speech) {
      microphone = speech;
      return this;
    }

    /** Makes an emulator of such samples, in both directions. It sees no carrier in audio. */
    public SicommEmulator build(SampleKind kind, double sampleRateHz, SampleSink antenna) {
      double carrierPower = kind == SampleKind.IQ ? CARRIER_POWER : Double.POSITIVE_INFINITY;
      return new SicommEmulator(
          this,
          new SoftModem.Samples(kind, SampleRates.check(sampleRateHz), 0, carrierPower),
          antenna);
    }

    /** Makes an emulator on a simulated channel, where it sends to a repeater or directly. */
    public SicommEmulator attach(SimulatedChannel channel, RadioSettings.Mode mode) {
      SoftModem.Samples onChannel =
          new SoftModem.Samples(
              SampleKind.IQ,
              SimulatedChannel.SAMPLE_RATE_HZ,
              SimulatedChannel.LATENCY_SECONDS,
              CARRIER_POWER);
      SicommEmulator[] made = new SicommEmulator[1];
      channel.attach(mode, antenna -> made[0] = new SicommEmulator(this, onChannel, antenna));
      return made[0];
    }
  }
}
