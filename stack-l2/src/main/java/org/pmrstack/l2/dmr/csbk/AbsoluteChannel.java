package org.pmrstack.l2.dmr.csbk;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Optional;
import org.pmrstack.l2.Layout;
import org.pmrstack.phy.Bits;

/**
 * The frequencies of a Tier III channel, as the last block of an {@link Mbc} gives them (TS 102
 * 361-4 clause 7.2.19.7). They are below 1024 MHz, in steps of 125 Hz.
 *
 * @param colourCode that of the channel; reserved in an announcement
 * @param transmitHz where radios transmit
 * @param receiveHz where radios receive
 */
public record AbsoluteChannel(int colourCode, int channel, long transmitHz, long receiveHz) {
  private static final int STEP_HZ = 125;
  private static final int MEGAHERTZ = 1_000_000;

  private record Block(
      int opcode,
      int colourCode,
      int channel,
      int transmitMhz,
      int transmitSteps,
      int receiveMhz,
      int receiveSteps) {
    static final Layout<Block> LAYOUT =
        Layout.of(Block.class)
            .constant("protect", 1, 0)
            .unsigned("opcode", 6)
            .reserved(4)
            .unsigned("colourCode", 4)
            .constant("definition", 4, 0)
            .reserved(2)
            .unsigned("channel", 12)
            .unsigned("transmitMhz", 10)
            .unsigned("transmitSteps", 13)
            .unsigned("receiveMhz", 10)
            .unsigned("receiveSteps", 13)
            .build(79);
  }

  /** Checks the steps. */
  public AbsoluteChannel {
    checkArgument(
        transmitHz % STEP_HZ == 0 && receiveHz % STEP_HZ == 0, "frequencies go in steps of 125 Hz");
  }

  static Optional<AbsoluteChannel> decode(Bits data) {
    return Block.LAYOUT
        .decode(data)
        .map(
            block ->
                new AbsoluteChannel(
                    block.colourCode,
                    block.channel,
                    hertz(block.transmitMhz, block.transmitSteps),
                    hertz(block.receiveMhz, block.receiveSteps)));
  }

  Bits encode(int opcode) {
    return Block.LAYOUT.encode(
        new Block(
            opcode,
            colourCode,
            channel,
            (int) (transmitHz / MEGAHERTZ),
            steps(transmitHz),
            (int) (receiveHz / MEGAHERTZ),
            steps(receiveHz)));
  }

  private static long hertz(long megahertz, long steps) {
    return megahertz * MEGAHERTZ + steps * STEP_HZ;
  }

  private static int steps(long hertz) {
    return (int) (hertz % MEGAHERTZ / STEP_HZ);
  }
}
