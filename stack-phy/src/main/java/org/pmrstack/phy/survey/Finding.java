package org.pmrstack.phy.survey;

/** What an input looks like, for when nothing in it decodes. Later releases may add kinds. */
public interface Finding {
  /** Too little input to judge. */
  record TooShort() implements Finding {}

  /** The samples never change. */
  record Silence() implements Finding {}

  /** Nothing stands out from noise. */
  record Noise() implements Finding {}

  /** So great a share of the values lies at the largest one. */
  record Clipping(double share) implements Finding {}

  /** I and Q are nearly the same signal, or one is missing, as when audio is read as IQ. */
  record AudioAsIq() implements Finding {}

  /** The strongest signal is too far from the centre to be received. */
  record OffCentre(double offsetHz) implements Finding {}

  /** Each sample of the audio comes twice, as when two equal channels are read as one. */
  record StereoAsMono() implements Finding {}

  /** There is good 4FSK. */
  record FourLevel(int symbolRateHz) implements Finding {}

  /** There is a signal, but no 4FSK can be made out in it. */
  record OtherSignal() implements Finding {}
}
