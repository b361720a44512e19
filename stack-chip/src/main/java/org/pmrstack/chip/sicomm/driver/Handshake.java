package org.pmrstack.chip.sicomm.driver;

import java.io.IOException;
import java.util.Map;
import org.pmrstack.chip.sicomm.AckCode;
import org.pmrstack.chip.sicomm.Field;
import org.pmrstack.chip.sicomm.FieldId;
import org.pmrstack.chip.sicomm.Firmware;
import org.pmrstack.chip.sicomm.SicommChip;
import org.pmrstack.phy.Bits;

/**
 * Brings a chip in any state to a running firmware with a known parity setting (section 2.1). The
 * probe is PARITY_ENABLE, by turns with and without parity, as either may be the one understood.
 */
final class Handshake implements Job {
  private static final int TRIES = 12;
  private static final double BOOT_SECONDS = 2;

  private final Options options;
  private Bits bootBlock;
  private double waitUntil = Double.NaN;
  private int tries;
  private boolean withParity;
  private boolean romWaits;
  private boolean answered;

  /** The boot block is empty unless the chip has just been reset and waits for it. */
  Handshake(Options options, Bits bootBlock) {
    this.options = options;
    this.bootBlock = bootBlock;
  }

  @Override
  public boolean run(PacketPort port, double seconds) throws IOException, Failure {
    if (answered) {
      port.setParity(options.parity() ? PacketPort.Parity.ON : PacketPort.Parity.OFF);
      return true;
    }
    Firmware firmware = port.firmware();
    boolean hasRom = firmware.chip() == SicommChip.SCT3288;
    if (Double.isNaN(waitUntil)) {
      port.setParity(PacketPort.Parity.UNKNOWN);
      waitUntil = hasRom ? seconds + options.replySeconds() : seconds;
    }
    if (seconds < waitUntil && !romWaits) {
      return false;
    }
    if (tries++ == TRIES) {
      throw new Failure("the " + firmware.chip() + " does not answer");
    }
    // The boot ROM speaks only once, perhaps before the link was open.
    boolean start = hasRom && (romWaits || tries == TRIES / 2);
    romWaits = false;
    if (start || bootBlock.length() > 0) {
      port.write((start ? firmware.startCommand() : bootBlock).toBytes());
      bootBlock = Bits.EMPTY;
      waitUntil = seconds + BOOT_SECONDS;
    } else {
      Field enable = firmware.field(FieldId.PARITY_ENABLE, Map.of("enable", options.parity()));
      port.write(firmware.write(enable).withParity(withParity).toBytes());
      withParity = !withParity;
      waitUntil = seconds + options.replySeconds();
    }
    return false;
  }

  @Override
  public void hear(Field field) {
    romWaits |= AckCode.NOT_LOADED.isIn(field);
    answered |= tries > 0 && field.equals(Field.accepted(FieldId.PARITY_ENABLE));
    if (AckCode.READY.isIn(field)) {
      bootBlock = Bits.EMPTY;
      withParity = false;
      waitUntil = Double.NEGATIVE_INFINITY;
    }
  }
}
