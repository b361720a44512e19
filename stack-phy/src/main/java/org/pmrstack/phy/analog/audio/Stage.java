package org.pmrstack.phy.analog.audio;

import java.util.List;

/** One step in the processing of audio. */
@FunctionalInterface
public interface Stage {
  /** Changes the next samples in place. */
  void process(float[] values, int count);

  /** These stages, one after the other. */
  static Stage chain(List<Stage> stages) {
    Stage[] all = stages.toArray(Stage[]::new);
    return (values, count) -> {
      for (Stage stage : all) {
        stage.process(values, count);
      }
    };
  }
}
