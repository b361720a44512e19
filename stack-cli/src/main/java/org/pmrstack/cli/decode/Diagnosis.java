package org.pmrstack.cli.decode;

import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.pmrstack.cli.common.Findings;
import org.pmrstack.io.Input;
import org.pmrstack.io.SampleReader;
import org.pmrstack.phy.SampleSink;
import org.pmrstack.phy.survey.Finding;
import org.pmrstack.phy.survey.Survey;

/** Surveys an input for as long as nothing in it has been decoded, to say why. */
final class Diagnosis implements SampleSink {
  private final Input input;
  private final BooleanSupplier nothingYet;
  private @Nullable Survey survey;

  Diagnosis(Input input, BooleanSupplier nothingYet) {
    this.input = input;
    this.nothingYet = nothingYet;
  }

  @Override
  public void push(float[] values, int offset, int count) {
    if (nothingYet.getAsBoolean() && input instanceof SampleReader samples) {
      if (survey == null) {
        survey = new Survey(samples.kind(), samples.sampleRateHz());
      }
      survey.push(values, offset, count);
    }
  }

  /** In a band that was searched all over, being off centre explains nothing. */
  String explain(boolean wideband) {
    if (survey == null) {
      return "nothing decoded";
    }
    return "nothing decoded: "
        + Findings.describe(
            survey.findings().stream()
                .map(
                    f -> wideband && f instanceof Finding.OffCentre ? new Finding.OtherSignal() : f)
                .toList());
  }
}
