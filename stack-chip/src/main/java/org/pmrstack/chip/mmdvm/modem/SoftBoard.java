package org.pmrstack.chip.mmdvm.modem;

import java.util.EnumMap;
import java.util.Map;
import java.util.function.Consumer;
import org.pmrstack.chip.mmdvm.wire.MmdvmMessage;
import org.pmrstack.chip.mmdvm.wire.MmdvmMode;
import org.pmrstack.l2.AirFrame;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.radio.port.Layer3;
import org.pmrstack.l3.radio.port.Link;
import org.pmrstack.l3.radio.soft.SoftModem;
import org.pmrstack.phy.SampleSink;

/** The firmware on one software modem for each mode, all on the same samples. */
public final class SoftBoard implements SampleSink {
  /** Stands for a mode that the board lacks, and for which no frame is accepted. */
  private static final Link NO_MODULATOR =
      new Link() {
        @Override
        public double leadSeconds() {
          return 0;
        }

        @Override
        public void transmit(AirFrame frame, double startSeconds) {
          throw new IllegalStateException("the board has no such mode");
        }
      };

  private final BoardModel model;
  private final Consumer<MmdvmMessage> host;
  private final Map<MmdvmMode, Lane> lanes = new EnumMap<>(MmdvmMode.class);
  private final AntennaSum sum;

  /** The modes take turns after at most so many values, so that their clocks stay together. */
  private final int stride;

  private ModemFirmware firmware;
  private double seconds;

  /** Makes a board as at power-on, which gives its frames to this host. */
  public SoftBoard(
      BoardModel model,
      SoftModem.Samples samples,
      SampleSink antenna,
      Consumer<MmdvmMessage> host) {
    this.model = model;
    this.host = host;
    sum = new AntennaSum(model.modes().size(), antenna);
    for (MmdvmMode mode : model.modes()) {
      lanes.put(
          mode, new Lane(mode, new SoftModem(mode.protocol(), samples, sum.input(lanes.size()))));
    }
    stride = samples.kind().valuesPerSample() * (int) Math.ceil(samples.rateHz() / 200);
    firmware = boot();
  }

  /** The time that the samples so far have taken. */
  public double seconds() {
    return seconds;
  }

  /** Whether a host has enabled a mode. */
  public boolean isListening() {
    return firmware.isListening();
  }

  /** Takes bytes from the host, and answers at once. */
  public void accept(byte[] bytes, int count) {
    firmware.accept(bytes, count);
  }

  public void restart() {
    firmware = boot();
  }

  @Override
  public void push(float[] values, int offset, int count) {
    for (int done = 0; done < count; done += stride) {
      for (Lane lane : lanes.values()) {
        lane.modem.push(values, offset + done, Math.min(stride, count - done), lane);
      }
      sum.flush();
    }
  }

  private ModemFirmware boot() {
    AirSide air = new AirSide(model, modulator(MmdvmMode.DMR), modulator(MmdvmMode.NXDN), host);
    return new ModemFirmware(model, air, host);
  }

  private Link modulator(MmdvmMode mode) {
    Lane lane = lanes.get(mode);
    return lane == null ? NO_MODULATOR : lane.modem;
  }

  private final class Lane implements Layer3 {
    private final MmdvmMode mode;
    private final SoftModem modem;

    Lane(MmdvmMode mode, SoftModem modem) {
      this.mode = mode;
      this.modem = modem;
    }

    @Override
    public void advanceTo(double now) {
      seconds = Math.max(seconds, now);
      firmware.advanceTo(mode, now);
    }

    @Override
    public void hear(Event event) {
      if (event instanceof Frame frame) {
        firmware.hear(mode, frame);
      }
    }
  }
}
