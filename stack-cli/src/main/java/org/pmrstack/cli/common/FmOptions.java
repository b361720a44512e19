package org.pmrstack.cli.common;

import org.pmrstack.phy.analog.FmVoice;
import picocli.CommandLine.Option;

/** A mixin: the flags that say how an analogue channel carries speech. */
public final class FmOptions {
  @Option(names = "--fm-wide", description = "Analogue: a 25 kHz channel, not one of 12.5 kHz.")
  boolean wide;

  @Option(names = "--no-emphasis", description = "Analogue: speech is sent flat.")
  boolean flat;

  @Option(names = "--compander", description = "Analogue: speech is compressed 2:1 on the air.")
  boolean compander;

  @Option(
      names = "--inversion",
      paramLabel = "HZ",
      description = "Analogue: speech is frequency-inverted with this carrier, usually 3300.")
  int inversionHz;

  public FmVoice voice() {
    return (wide ? FmVoice.WIDE : FmVoice.NARROW)
        .withEmphasis(!flat)
        .withCompander(compander)
        .withInversionHz(inversionHz);
  }

  public boolean isGiven() {
    return wide || flat || compander || inversionHz != 0;
  }
}
