package org.pmrstack.phy.analog.rx;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.pmrstack.phy.SampleKind;
import org.pmrstack.phy.analog.SubAudio;

/** What the detectors report, and when they do. */
final class Log implements Signalling.Listener {
  final List<String> lines = new ArrayList<>();
  final List<Double> millis = new ArrayList<>();
  private int now;

  static Log of(float[] audio) {
    Log log = new Log();
    Signalling signalling = new Signalling(SampleKind.AUDIO, log);
    while (log.now + Signalling.BLOCK <= audio.length) {
      log.now += Signalling.BLOCK;
      signalling.push(audio, log.now - Signalling.BLOCK);
    }
    signalling.interrupt();
    return log;
  }

  @Override
  public void subAudioFound(SubAudio signal, long since) {
    add(signal.text());
  }

  @Override
  public void subAudioEnded(long at, boolean released) {
    add(released ? "released" : "lost");
  }

  @Override
  public void dtmf(String keys, long since) {
    add("dtmf " + keys);
  }

  @Override
  public void selcall(String digits, long since) {
    add("selcall " + digits);
  }

  @Override
  public void mpt1327(long codeword, long since) {
    add(HexFormat.of().toHexDigits(codeword));
  }

  private void add(String line) {
    lines.add(line);
    millis.add(1000.0 * now / Air.RATE_HZ);
  }
}
