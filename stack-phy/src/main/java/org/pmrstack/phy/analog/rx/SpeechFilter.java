package org.pmrstack.phy.analog.rx;

import java.util.ArrayList;
import java.util.List;
import org.pmrstack.phy.Modulator;
import org.pmrstack.phy.analog.FmVoice;
import org.pmrstack.phy.analog.audio.AudioStage;
import org.pmrstack.phy.analog.audio.Compander;
import org.pmrstack.phy.analog.audio.Iir;
import org.pmrstack.phy.analog.audio.Inverter;
import org.pmrstack.phy.analog.audio.Limiter;

/** Turns an {@link FmDemodulator}'s audio into speech between -1 and 1. */
public final class SpeechFilter {
  private final float gain;
  private final AudioStage path;

  /** Makes a filter that undoes what a transmitter with these settings does. */
  public SpeechFilter(FmVoice voice) {
    gain = (float) (Modulator.AUDIO_FULL_SCALE_HZ / voice.peakDeviationHz());
    List<AudioStage> stages =
        new ArrayList<>(List.of(Iir.voiceHighPass(), Iir.voiceLowPass(voice.topHz())));
    if (voice.hasEmphasis()) {
      stages.add(Iir.deEmphasis());
    }
    if (voice.inversionHz() != 0) {
      stages.add(new Inverter(voice.inversionHz()));
    }
    if (voice.hasCompander()) {
      stages.add(Compander.expander());
    }
    // Recorded audio may have any level.
    stages.add(new Limiter(1));
    path = AudioStage.chain(stages);
  }

  /** Changes the next samples in place. */
  public void process(float[] values, int count) {
    for (int i = 0; i < count; i++) {
      values[i] *= gain;
    }
    path.process(values, count);
  }
}
