package org.pmrstack.sim;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Locale;

/** What a {@link Modem} can be set to do to its signal, in the order of its description. */
enum AirSetting {
  DOPPLER_HZ("the Doppler shift in Hz", 0, 1000),
  OFFSET_HZ("the carrier offset in Hz", -10_000, 10_000),
  CLOCK_PPM("the clock offset in ppm", -2000, 2000),
  INTERFERER_DB("the interferer's level in dB", -100, 100),
  INTERFERER_HZ("the interferer's offset in Hz", -18_750, 18_750),
  ECHO_SYMBOLS("the echo's delay in symbols", 0, 2),
  ECHO_DB("the echo's level in dB", -100, 0),
  DC_DB("the DC spike's level in dB", -100, 60),
  CLICKS_HZ("the clicks in a second", 0, 10_000),
  CLICK_DB("the clicks' level in dB", -100, 60),
  HIGH_PASS_HZ("the high-pass corner in Hz", 1, 2000),
  HIGH_PASS_POLES("the high-pass filter's poles", 1, 8),
  LOW_PASS_HZ("the low-pass corner in Hz", 500, 20_000),
  DE_EMPHASIS_US("the de-emphasis in microseconds", 10, 5000);

  private final String what;
  private final int least;
  private final int most;

  AirSetting(String what, int least, int most) {
    this.what = what;
    this.least = least;
    this.most = most;
  }

  String id() {
    return name().toLowerCase(Locale.ROOT);
  }

  double check(double value) {
    checkArgument(value >= least && value <= most, "%s must be %s to %s", what, least, most);
    return value;
  }
}
