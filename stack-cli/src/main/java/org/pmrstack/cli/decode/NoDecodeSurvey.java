package org.pmrstack.cli.decode;

import java.util.EnumSet;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pmrstack.cli.common.Findings;
import org.pmrstack.io.Input;
import org.pmrstack.io.SampleReader;
import org.pmrstack.io.live.LiveReader;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.SampleSink;
import org.pmrstack.phy.survey.Finding;
import org.pmrstack.phy.survey.Survey;

/** Surveys an input for as long as nothing in it has been decoded, to say why. */
final class NoDecodeSurvey implements SampleSink {
  /** A live source has no end at which to explain. */
  private static final double LIVE_PATIENCE_SECONDS = 15;

  private final Input input;
  private final boolean wideband;
  private final Consumer<String> notes;
  private final Set<Protocol> framed = EnumSet.noneOf(Protocol.class);
  private boolean reported;
  private double seconds;
  private @Nullable Survey survey;

  NoDecodeSurvey(Input input, boolean wideband, Consumer<String> notes) {
    this.input = input;
    this.wideband = wideband;
    this.notes = notes;
  }

  @Override
  public void push(float[] values, int offset, int count) {
    if (count > 0 && !reported && framed.isEmpty() && input instanceof SampleReader samples) {
      if (survey == null) {
        survey = new Survey(samples.kind(), samples.sampleRateHz());
      }
      survey.push(values, offset, count);
      boolean patient = seconds < LIVE_PATIENCE_SECONDS;
      seconds += count / samples.sampleRateHz() / samples.kind().valuesPerSample();
      if (input instanceof LiveReader && patient && seconds >= LIVE_PATIENCE_SECONDS) {
        notes.accept("so far, " + explain());
      }
    }
  }

  void heard(Event event) {
    if (event instanceof Frame) {
      framed.add(event.channel().protocol());
    } else {
      reported = true;
    }
  }

  /** Explains an input that had nothing to show, even with no filter. */
  void finish(boolean framesShown) {
    if (!reported && (framed.isEmpty() || !framesShown)) {
      notes.accept(explain());
    }
  }

  /** In a band that was searched all over, being off centre explains nothing. */
  private String explain() {
    if (!framed.isEmpty()) {
      return "there are frames of "
          + framed.stream().map(Protocol::id).collect(Collectors.joining(" and "))
          + ", but no call or message; --frames shows them";
    } else if (!(input instanceof SampleReader)) {
      return "nothing decoded: no frame was found in the symbols; check --format and --protocol";
    } else if (survey == null) {
      return "nothing decoded: there were no samples";
    }
    return "nothing decoded: "
        + Findings.describe(
            survey.findings().stream()
                .map(
                    f -> wideband && f instanceof Finding.OffCentre ? new Finding.OtherSignal() : f)
                .toList());
  }
}
