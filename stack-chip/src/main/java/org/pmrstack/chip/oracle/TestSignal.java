package org.pmrstack.chip.oracle;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Collections;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pmrstack.chip.oracle.meter.Patterns;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.Transmitter;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SymbolSink;
import org.pmrstack.phy.Waveform;

/** The signals that the chips send for tests, and that they are fed to test their receivers. */
public enum TestSignal {
  /** The 511 bits of ITU-T O.153 over and over, with no framing. */
  PN9,
  /** The same with every hundredth bit inverted, so that a sound receiver counts 1 % of errors. */
  PN9_1_PERCENT,
  /** A voice call that holds the vocoder's 1031 Hz tone. */
  TONE,
  /** A voice call that holds the vocoder's silence. */
  SILENCE,
  /** The symbols +3 +3 -3 -3 over and over, which make a tone at a quarter of the symbol rate. */
  DEVIATION;

  /** The name on the command line. */
  public String id() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /**
   * Sends it. A call goes from 1 to 1 with code 1, and has its header and end on top of this time.
   *
   * @throws IllegalArgumentException for analogue FM, or a time that is not 0.1 to 3600 s
   */
  public void send(Protocol protocol, double seconds, SymbolSink air) {
    Waveform waveform = waveformOf(protocol);
    checkArgument(seconds >= 0.1 && seconds <= 3600, "it lasts 0.1 to 3600 s, not %s", seconds);
    Optional<VoiceFrame> speech = speech();
    if (speech.isPresent()) {
      int frames = (int) Math.round(seconds * 1000 / VoiceFrame.MILLIS);
      boolean addressed = protocol != Protocol.DCR && protocol != Protocol.T102;
      CallInfo call =
          addressed ? CallInfo.individualCall(1, 1) : CallInfo.of(CallInfo.Service.VOICE);
      Transmitter.builder(protocol)
          .build(air)
          .sendVoice(call, Collections.nCopies(frames, speech.get()));
      return;
    }
    Bits cycle =
        Patterns.first(this == DEVIATION, Patterns.PN9_PERIOD * Patterns.INVERTED_EVERY * 2);
    if (this == PN9_1_PERCENT) {
      cycle =
          cycle.flip(
              IntStream.range(0, 2 * Patterns.PN9_PERIOD)
                  .map(i -> (i + 1) * Patterns.INVERTED_EVERY - 1)
                  .toArray());
    }
    for (long left = 2 * Math.round(seconds * waveform.symbolRateHz());
        left > 0;
        left -= cycle.length()) {
      air.send(cycle.slice(0, (int) Math.min(left, cycle.length())));
    }
  }

  Optional<VoiceFrame> speech() {
    return switch (this) {
      case TONE -> Optional.of(VoiceFrame.TONE_1031_HZ);
      case SILENCE -> Optional.of(VoiceFrame.SILENCE);
      default -> Optional.empty();
    };
  }

  static Waveform waveformOf(Protocol protocol) {
    return protocol
        .waveform()
        .orElseThrow(
            () -> new IllegalArgumentException("the test signals are digital, not analog"));
  }
}
