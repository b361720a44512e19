package org.pmrstack.chip.link;

import com.diozero.api.DigitalInputDevice;
import com.diozero.api.DigitalOutputDevice;
import com.diozero.api.GpioEventTrigger;
import com.diozero.api.GpioPullUpDown;
import com.diozero.api.SpiClockMode;
import com.diozero.api.SpiDevice;
import com.google.common.io.Closer;
import com.google.common.util.concurrent.Uninterruptibles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;

/** Linux's spidev and GPIO devices, through diozero. */
final class LinuxBoard implements Board {
  private final Closer opened = Closer.create();

  @Override
  public Spi spi(int bus, int chipSelect, int mode, int clockHz) throws IOException {
    String name = "/dev/spidev" + bus + "." + chipSelect;
    if (!Files.exists(Path.of(name))) {
      throw new IOException(name + " does not exist; enable SPI on this board");
    }
    SpiClockMode clockMode = SpiClockMode.getByMode(mode);
    SpiDevice device = call(name, () -> new SpiDevice(bus, chipSelect, clockHz, clockMode, false));
    opened.register(device::close);
    return bytes -> call(name, () -> device.writeAndRead(bytes));
  }

  @Override
  public Input input(int gpio) throws IOException {
    String name = "GPIO " + gpio;
    DigitalInputDevice line =
        call(
            name,
            () -> new DigitalInputDevice(gpio, GpioPullUpDown.NONE, GpioEventTrigger.FALLING));
    opened.register(line::close);
    Semaphore falls = new Semaphore(0);
    line.addListener(event -> falls.release());
    return new Input() {
      @Override
      public boolean isHigh() throws IOException {
        return call(name, line::getValue);
      }

      @Override
      public boolean awaitFall(Duration timeout) {
        return Uninterruptibles.tryAcquireUninterruptibly(falls, timeout);
      }
    };
  }

  @Override
  public Output output(int gpio, boolean initiallyHigh) throws IOException {
    String name = "GPIO " + gpio;
    DigitalOutputDevice line = call(name, () -> new DigitalOutputDevice(gpio, true, initiallyHigh));
    opened.register(line::close);
    return high ->
        call(
            name,
            () -> {
              line.setValue(high);
              return high;
            });
  }

  @Override
  public void close() throws IOException {
    opened.close();
  }

  /** diozero reports a missing device, a lack of rights and a failed transfer all unchecked. */
  private static <T> T call(String device, Supplier<T> action) throws IOException {
    try {
      return action.get();
    } catch (RuntimeException | LinkageError e) {
      throw new IOException(device + ": " + e.getMessage(), e);
    }
  }
}
