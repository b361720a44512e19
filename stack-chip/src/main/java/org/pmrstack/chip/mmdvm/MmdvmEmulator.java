package org.pmrstack.chip.mmdvm;

import static com.google.common.base.Preconditions.checkArgument;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.EnumSet;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.pmrstack.chip.internal.Wire;
import org.pmrstack.chip.link.ByteLink;
import org.pmrstack.chip.link.LinkFaults;
import org.pmrstack.chip.mmdvm.modem.BoardModel;
import org.pmrstack.chip.mmdvm.modem.SoftBoard;
import org.pmrstack.chip.mmdvm.wire.MmdvmMessage;
import org.pmrstack.chip.mmdvm.wire.MmdvmMode;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.radio.RadioSettings;
import org.pmrstack.l3.radio.SimulatedChannel;
import org.pmrstack.l3.radio.soft.SoftModem;
import org.pmrstack.phy.SampleKind;
import org.pmrstack.phy.SampleRates;
import org.pmrstack.phy.SampleSink;

/**
 * An MMDVM board in software: its serial protocol on one side, and samples on the other. It follows
 * the firmware as that ran on a PC, and has not been compared with a real board.
 *
 * <p>For each sample pushed in, one goes to its antenna. Its clock counts them. Any thread may call
 * it.
 */
public final class MmdvmEmulator implements SampleSink {
  private final Wire toModem = new Wire();
  private final Wire toHost = new Wire();
  private final byte[] buffer = new byte[512];
  private final SoftBoard board;

  private MmdvmEmulator(BoardModel model, SoftModem.Samples samples, SampleSink antenna) {
    board = new SoftBoard(model, samples, antenna, this::tellHost);
  }

  /** Starts a duplex board with the MMDVM firmware, which speaks protocol version 2. */
  public static Builder builder() {
    return new Builder();
  }

  /** The host's end, on which a read gives one frame. Closing it leaves the board as it is. */
  public ByteLink link() {
    return new HostEnd();
  }

  @Override
  public synchronized void push(float[] values, int offset, int count) {
    board.push(values, offset, count);
    serve();
  }

  /** Whether a host has enabled a mode, so that the board would hear a signal. */
  public synchronized boolean isListening() {
    return board.isListening();
  }

  /** Sets what goes wrong on the link from now on. */
  public synchronized void setFaults(LinkFaults faults) {
    SplittableRandom random = new SplittableRandom(faults.seed());
    toModem.setFaults(faults, random.split());
    toHost.setFaults(faults, random.split());
  }

  /** Makes the board forget all that it was given, as a dip in its supply does. */
  public synchronized void restart() {
    board.restart();
  }

  private void tellHost(MmdvmMessage message) {
    toHost.send(message.toFrame().toBytes(), board.seconds());
  }

  private synchronized void serve() {
    for (int count; (count = toModem.take(buffer, board.seconds())) > 0; ) {
      board.accept(buffer, count);
    }
    if (toHost.hasArrived(board.seconds())) {
      notifyAll();
    }
  }

  private final class HostEnd implements ByteLink {
    private volatile boolean closed;

    @Override
    public void write(byte[] bytes) throws IOException {
      checkOpen();
      synchronized (MmdvmEmulator.this) {
        toModem.send(bytes, board.seconds());
        serve();
      }
    }

    @Override
    public int read(byte[] into, Duration timeout) throws IOException {
      checkOpen();
      long deadline = System.nanoTime() + timeout.toNanos();
      synchronized (MmdvmEmulator.this) {
        try {
          for (long left = timeout.toNanos();
              left > 0 && !toHost.hasArrived(board.seconds());
              left = deadline - System.nanoTime()) {
            TimeUnit.NANOSECONDS.timedWait(MmdvmEmulator.this, left);
          }
        } catch (InterruptedException e) {
          Thread.currentThread().interrupt();
          throw new InterruptedIOException("interrupted while reading the emulator");
        }
        return toHost.takePacket(into, board.seconds());
      }
    }

    @Override
    public void close() {
      closed = true;
    }

    private void checkOpen() throws IOException {
      if (closed) {
        throw new IOException("the link is closed");
      }
    }
  }

  /** An emulator's settings. */
  public static final class Builder {
    private boolean hotspot;
    private Set<MmdvmMode> modes = EnumSet.allOf(MmdvmMode.class);
    private OptionalInt rssi = OptionalInt.empty();
    private double latencySeconds;

    private Builder() {}

    /** Whether it is a hotspot with one radio and the MMDVM_HS firmware, which speaks version 1. */
    public Builder hotspot(boolean isHotspot) {
      hotspot = isHotspot;
      return this;
    }

    /** Leaves it DMR or NXDN48 alone, which halves its work. */
    public Builder only(Protocol protocol) {
      modes = EnumSet.of(MmdvmMode.of(protocol));
      return this;
    }

    /** Makes it report this RSSI, 0 to 65535. It measures none, and by default reports none. */
    public Builder rssi(int value) {
      checkArgument(value >> 16 == 0, "an RSSI is 0 to 65535, not %s", value);
      rssi = OptionalInt.of(value);
      return this;
    }

    /**
     * How much later the n-th sample given goes on air than the n-th sample taken came off it, up
     * to a second. Duplex DMR needs it to within a millisecond. Zero by default.
     */
    public Builder latencySeconds(double seconds) {
      checkArgument(seconds >= 0 && seconds <= 1, "the latency is 0 to 1 s, not %s", seconds);
      latencySeconds = seconds;
      return this;
    }

    /** Makes an emulator of such samples, in both directions. */
    public MmdvmEmulator build(SampleKind kind, double sampleRateHz, SampleSink antenna) {
      return make(kind, SampleRates.check(sampleRateHz), latencySeconds, antenna);
    }

    /** Makes an emulator on a simulated channel, where it sends to a repeater or directly. */
    public MmdvmEmulator attach(SimulatedChannel channel, RadioSettings.Mode mode) {
      MmdvmEmulator[] made = new MmdvmEmulator[1];
      channel.attach(mode, antenna -> made[0] = onChannel(antenna));
      return made[0];
    }

    /** Makes an emulator in a repeater's place on a simulated channel. */
    public MmdvmEmulator attachAsRepeater(SimulatedChannel channel) {
      MmdvmEmulator[] made = new MmdvmEmulator[1];
      channel.attachRepeater(antenna -> made[0] = onChannel(antenna));
      return made[0];
    }

    private MmdvmEmulator onChannel(SampleSink antenna) {
      return make(
          SampleKind.IQ,
          SimulatedChannel.SAMPLE_RATE_HZ,
          SimulatedChannel.LATENCY_SECONDS,
          antenna);
    }

    private MmdvmEmulator make(SampleKind kind, double rateHz, double latency, SampleSink antenna) {
      SoftModem.Samples samples =
          new SoftModem.Samples(kind, rateHz, latency, Double.POSITIVE_INFINITY);
      return new MmdvmEmulator(new BoardModel(hotspot, modes, rssi), samples, antenna);
    }
  }
}
