package org.pmrstack.phy.analog.audio;

import java.util.List;

/** One step in the processing of audio. */
@FunctionalInterface
public interface AudioStage {
  /** Changes the next samples in place. */
  void process(float[] values, int count);

  /** These stages, one after the other. */
  static AudioStage chain(List<AudioStage> stages) {
    AudioStage[] all = stages.toArray(AudioStage[]::new);
    return (values, count) -> {
      for (AudioStage stage : all) {
        stage.process(values, count);
      }
    };
  }
}
