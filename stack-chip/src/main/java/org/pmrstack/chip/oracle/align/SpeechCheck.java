package org.pmrstack.chip.oracle.align;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.pmrstack.chip.oracle.Measurement;
import org.pmrstack.chip.oracle.Stage;
import org.pmrstack.chip.oracle.findings.Ledger;
import org.pmrstack.chip.oracle.findings.Words;
import org.pmrstack.chip.oracle.meter.FrameSymbols;
import org.pmrstack.chip.oracle.meter.Levels;
import org.pmrstack.chip.oracle.meter.Mapping;
import org.pmrstack.chip.oracle.meter.Meter;
import org.pmrstack.chip.oracle.meter.Odds;
import org.pmrstack.l2.Received;
import org.pmrstack.l2.dmr.Framing;
import org.pmrstack.l2.voice.VoiceCoding;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.SoftBits;

/** Checks that the calls in a recording hold one voice frame over and over. */
public record SpeechCheck(Protocol protocol, Levels levels, Meter meter, Ledger ledger) {
  /** The bits of a frame that its Golay words protect. */
  private static final int PROTECTED_BITS = 24;

  /** A frame whose Golay words needed more corrections may have been decoded wrongly. */
  private static final int FEW_CORRECTIONS = 2;

  public void run(VoiceFrame pattern, List<Event> events) {
    List<Frame> frames =
        events.stream().filter(Frame.class::isInstance).map(Frame.class::cast).toList();
    List<Received<VoiceFrame>> speech =
        frames.stream().flatMap(frame -> frame.voice().stream()).toList();
    // A call is made up to whole superframes with silence.
    List<Received<VoiceFrame>> meant =
        speech.stream().filter(voice -> isLike(voice, pattern)).toList();
    long other =
        speech.stream()
            .filter(voice -> voice.ok() && voice.corrected() <= FEW_CORRECTIONS)
            .filter(voice -> !isLike(voice, pattern) && !isLike(voice, VoiceFrame.SILENCE))
            .count();
    if (meant.isEmpty() || other > 0) {
      ledger.add(
          Stage.TEST_PATTERN,
          Words.format(
              "of %s in %s, %d hold the pattern and %d other speech",
              Words.count(speech.size(), "voice frame"), protocol.id(), meant.size(), other));
    }
    if (!meant.isEmpty()) {
      countErrors(pattern, meant);
    }
    measure(frames);
  }

  private static boolean isLike(Received<VoiceFrame> voice, VoiceFrame pattern) {
    return voice.value().bits().getInt(0, PROTECTED_BITS)
        == pattern.bits().getInt(0, PROTECTED_BITS);
  }

  private void countErrors(VoiceFrame pattern, List<Received<VoiceFrame>> speech) {
    int wrong = 0;
    for (Received<VoiceFrame> voice : speech) {
      wrong += voice.corrected() + voice.value().bits().distance(pattern.bits());
      ledger.countCompared(VoiceCoding.CODED_BITS);
    }
    ledger.countChannelErrors(wrong);
    double percent = 100.0 * wrong / speech.size() / VoiceCoding.CODED_BITS;
    ledger.add(new Measurement("bit_error_rate", percent, "%", 0, Optional.empty()));
  }

  /** Reads the waveform again where the receiver found the frames. */
  private void measure(List<Frame> frames) {
    int rateHz = protocol.waveform().orElseThrow().symbolRateHz();
    FrameSymbols last = null;
    int upsideDown = 0;
    for (Frame frame : frames) {
      double start = frame.time().seconds() * rateHz + (levels.isHard() ? 0 : 0.5);
      FrameSymbols reading =
          FrameSymbols.at(
              levels, start, frame.received().length() / 2, last == null ? null : last.fit());
      if (reading.present()) {
        meter.add(reading, last == null ? OptionalInt.empty() : spacing(last, reading));
        SoftBits inverted = Mapping.INVERTED.undo(reading.bits());
        boolean flipped =
            Odds.cost(inverted, frame.received()) < Odds.cost(reading.bits(), frame.received());
        upsideDown += flipped ? 1 : -1;
        last = reading;
      }
    }
    if (upsideDown > 0) {
      ledger.add(Stage.POLARITY, Mapping.INVERTED.finding().detail());
    }
  }

  private OptionalInt spacing(FrameSymbols last, FrameSymbols next) {
    double symbols = next.fit().start() - last.fit().start();
    int usual =
        protocol == Protocol.DMR && last.symbols() < Framing.SLOT_SYMBOLS
            ? 2 * Framing.SLOT_SYMBOLS
            : last.symbols();
    double slack = protocol == Protocol.DMR ? usual / 5.0 : 1;
    return Math.abs(symbols - usual) < slack ? OptionalInt.of(usual) : OptionalInt.empty();
  }
}
