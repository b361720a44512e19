package org.pmrstack.sim;

import org.pmrstack.l2.Received;
import org.pmrstack.l2.fec.Code;
import org.pmrstack.l2.fec.Decoded;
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
    Received<VoiceFrame> voice = VoiceCoding.decode(received);
    Bits errors = VoiceCoding.encode(voice.value()).xor(received.hard());
    return new Decoded(voice.value().bits(), errors, voice.ok());
  }
}
