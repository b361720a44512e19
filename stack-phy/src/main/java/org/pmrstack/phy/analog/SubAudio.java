package org.pmrstack.phy.analog;

/** A signal below the voice band that tells a receiver whose call this is. */
public sealed interface SubAudio permits Ctcss, Dcs {
  /** As people write it: {@code 88.5}, {@code 023} or {@code 023I}. */
  String text();

  /** Whether the two are the same on the air, as some DCS codes of different names are. */
  boolean matches(SubAudio other);
}
