package org.pmrstack.sim;

import org.pmrstack.l2.fec.Code;
import org.pmrstack.l2.fec.Decoded;
import org.pmrstack.l2.voice.ReceivedVoice;
import org.pmrstack.l2.voice.VoiceCoding;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/** The voice frame's coding as a code. 25 of its 49 bits have no protection. */
final class VoiceCode implements Code {
  @Override
  public int dataBits() {
    return VoiceFrame.BITS;
  }

  @Override
  public int codedBits() {
    return VoiceCoding.CODED_BITS;
  }

  @Override
  public Bits encode(Bits data) {
    return VoiceCoding.encode(new VoiceFrame(data));
  }

  @Override
  public Decoded decode(Bits received) {
    return decode(SoftBits.of(received));
  }

  @Override
  public Decoded decode(SoftBits received) {
    ReceivedVoice voice = VoiceCoding.decode(received);
    Bits errors = VoiceCoding.encode(voice.frame()).xor(received.hard());
    return new Decoded(voice.frame().bits(), errors, voice.ok());
  }
}
