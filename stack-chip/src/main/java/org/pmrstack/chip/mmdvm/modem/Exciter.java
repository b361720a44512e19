package org.pmrstack.chip.mmdvm.modem;

import org.pmrstack.chip.mmdvm.wire.MmdvmMode;
import org.pmrstack.l2.AirFrame;
import org.pmrstack.l3.radio.port.Link;
import org.pmrstack.phy.Bits;

/** Sends one mode's bits back to back, each piece as the modulator needs it. */
final class Exciter {
  private final Link modulator;
  private final int symbolRateHz;
  private long earliest;
  private long next;
  private double seconds;

  Exciter(MmdvmMode mode, Link modulator) {
    this.modulator = modulator;
    symbolRateHz = mode.protocol().waveform().orElseThrow().symbolRateHz();
  }

  /** The firmware's preamble: so many symbols of the byte 5F. */
  static Bits dotting(long symbols) {
    return Bits.fromHex("5f".repeat((int) (symbols / 4)));
  }

  void advanceTo(double now) {
    seconds = now;
    earliest = symbols(now) + symbols(modulator.leadSeconds());
  }

  double seconds() {
    return seconds;
  }

  /** Whether the carrier breaks unless more is sent now. */
  boolean isDue() {
    return next < earliest;
  }

  /** When the next piece would start. */
  double nextSeconds() {
    return (double) next / symbolRateHz;
  }

  /** Starts a new carrier as soon as can be. */
  void keyUp() {
    next = Math.max(next, earliest);
  }

  void send(Bits bits) {
    modulator.transmit(new AirFrame.Verbatim(bits), nextSeconds());
    next += bits.length() / 2;
  }

  long symbols(double time) {
    return Math.round(time * symbolRateHz);
  }
}
