package org.pmrstack.l2.dpmr;

import org.pmrstack.l2.fec.CodingChain;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/** An END as sent: FS3 and two copies of the information. */
public record EndFrame(End end, Scrambling scrambling) implements DpmrFrame {
  /** The number of bits sent. */
  public static final int BITS = 96;

  private static final int BLOCK_AT = 24;

  /** How the second copy is scrambled. Real radios do both. */
  public enum Scrambling {
    /** Like the first. */
    RESTART,
    /** With the sequence running on. */
    CONTINUOUS
  }

  /** Decodes either scrambling. */
  public static Estimate<EndFrame> decode(SoftBits received) {
    BlockReader.checkLength("an END", BITS, received);
    SoftBits block = received.slice(BLOCK_AT, BITS);
    Estimate<Bits> restart = BlockReader.END_RESTART.read(block);
    Estimate<Bits> continuous = BlockReader.END_CONTINUOUS.read(block);
    return restart.evidenceBits() >= continuous.evidenceBits()
        ? restart.map(bits -> new EndFrame(End.decode(bits), Scrambling.RESTART))
        : continuous.map(bits -> new EndFrame(End.decode(bits), Scrambling.CONTINUOUS));
  }

  @Override
  public Bits encode() {
    CodingChain chain =
        scrambling == Scrambling.RESTART ? DpmrCodes.END_RESTART : DpmrCodes.END_CONTINUOUS;
    return Bits.concat(FrameSync.FS3.encode(), chain.encode(end.toBits()));
  }
}
