package org.pmrstack.l3.nxdn;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pmrstack.l2.Received;
import org.pmrstack.l2.nxdn.NxdnFrame;
import org.pmrstack.l3.Air;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.Channel;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.event.Message;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SampleKind;
import org.pmrstack.phy.SoftBits;

class RecordingsTest {
  @ParameterizedTest
  @CsvSource({
    "nxdn48-voice-full-iq.wav, IQ, NXDN48, 1, 901, REPEATER, 125",
    "nxdn96-voice.cu8, IQ, NXDN96, 0, 2, , 38",
    "nxdn96-voice-ran40.s16, AUDIO, NXDN96, 40, 1203, WM 3, 60"
  })
  void callsAreHeardAndTheirFramesEncodeAgain(
      String file,
      SampleKind kind,
      Protocol protocol,
      int ran,
      int source,
      String alias,
      int exactFrames)
      throws IOException {
    Scene heard = hear(file, kind);
    assertThat(heard.all(Call.class))
        .isNotEmpty()
        .allSatisfy(
            call -> {
              assertThat(call.channel()).isEqualTo(Channel.of(protocol).withCode(ran));
              assertThat(call.info().source()).hasValue(source);
              assertThat(call.info().target()).hasValue(0);
              assertThat(call.info().details().get("alias")).isEqualTo(alias);
            });
    assertThat(framesThatEncodeAgain(heard)).isGreaterThanOrEqualTo(exactFrames);
  }

  @Test
  void theControlChannelNamesItsSite() throws IOException {
    Scene heard = hear("nxdn96-control.wav", SampleKind.AUDIO);
    assertThat(heard.all(Call.class)).isEmpty();
    assertThat(heard.all(Message.class))
        .filteredOn(message -> message.pdu().type().matches("site_info|srv_info"))
        .hasSizeGreaterThan(50)
        .allSatisfy(
            message -> {
              assertThat(message.channel().code()).hasValue(26);
              assertThat(message.pdu().fields())
                  .containsEntry("system", 264)
                  .containsEntry("site", 26);
              assertThat(message.pdu().toBits().padTo(message.payload().length()))
                  .isEqualTo(message.payload());
            });
    assertThat(framesThatEncodeAgain(heard)).isPositive();
  }

  /** Counts the frames that need no correction, checking that they encode to the bits received. */
  private static int framesThatEncodeAgain(Scene heard) {
    int exact = 0;
    for (Frame frame : heard.all(Frame.class)) {
      Bits received = frame.received();
      Optional<Received<NxdnFrame>> decoded = NxdnFrame.decode(SoftBits.of(received));
      if (decoded.isPresent() && decoded.get().ok() && decoded.get().corrected() == 0) {
        Bits again = decoded.get().value().encode();
        int codedEnd = frame.kind().equals("cac") ? 336 : 384;
        assertThat(again.slice(36, codedEnd)).isEqualTo(received.slice(36, codedEnd));
        exact += again.equals(received) ? 1 : 0;
      }
    }
    return exact;
  }

  private static Scene hear(String file, SampleKind kind) throws IOException {
    return new Scene(Air.recording(file, kind));
  }
}
