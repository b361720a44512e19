package org.pmrstack.sim;

import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/** What lies between an encoder and a decoder. It keeps nothing from one call to the next. */
public interface Channel {
  /** BPSK in white noise. */
  static Channel bpsk() {
    return new Antipodal(false);
  }

  /** The binary symmetric channel that hard decisions on {@link #bpsk} make. */
  static Channel bsc() {
    return new Antipodal(true);
  }

  /** The levels ±1 and ±3 in white noise, mapped as in 4FSK. */
  static Channel pam4() {
    return new Pam4();
  }

  /**
   * BPSK in white noise, with bursts in which bits are random and look as sure as any other. Bursts
   * and the gaps between them have geometric lengths (the Gilbert-Elliott model).
   *
   * @param share of all bits that lie in bursts
   */
  static Channel bursts(double meanLengthBits, double share) {
    return new Bursts(meanLengthBits, share);
  }

  /**
   * Flat fading of mean power 1, whose gain the receiver knows.
   *
   * @param modulation {@link #bpsk} or {@link #pam4}
   * @param riceFactor K, the steady path's power over the scattered power; 0 for Rayleigh fading
   * @param fadeSymbols a new, independent gain comes with each block and after so many symbols
   */
  static Channel fading(Channel modulation, double riceFactor, int fadeSymbols) {
    return new FlatFading(modulation, riceFactor, fadeSymbols);
  }

  /** The channel with this {@link #description}, if it is one of the laboratory's own. */
  static Optional<Channel> described(String description) {
    return Descriptions.channel(description);
  }

  /** Names the channel and all its settings. Results are merged only if this is the same. */
  String description();

  /** The coded bits that one channel symbol carries. */
  int bitsPerSymbol();

  /** How many blocks {@link #transmit} is given at once. A run stops only between batches. */
  default int blocksPerBatch() {
    return 1;
  }

  /**
   * Sends blocks, one after the other.
   *
   * @param esn0 energy per channel symbol over the noise density, as a plain ratio
   */
  List<SoftBits> transmit(List<Bits> blocks, double esn0, RandomGenerator random);
}
