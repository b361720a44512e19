package org.pmrstack.l2.arib;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.pmrstack.l2.Refusals.refuses;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.pmrstack.l2.Received;
import org.pmrstack.l2.nxdn.Half;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;
import org.pmrstack.testkit.Vectors;
import org.pmrstack.testkit.Vectors.Row;

class AribTest {
  @Test
  void dcrFramesDecodeAndEncode() {
    for (Row row : Vectors.rows("nxdn/t98-frames.tsv")) {
      DcrSacch sacch =
          new DcrSacch.First(
              0,
              row.decimal("type"),
              row.decimal("privacy"),
              row.decimal("user_code"),
              row.decimal("maker"));
      DcrFrame frame =
          switch (row.text("kind")) {
            case "sync" ->
                new DcrFrame(
                    Rich.SYNC, sacch, Half.Facch1.of(new Pich(row.text("csm"))), Half.UNUSED);
            case "voice" -> new DcrFrame(Rich.VOICE, sacch, voice(row, 0), voice(row, 2));
            default -> new DcrFrame(Rich.EMPTY, sacch, Half.UNUSED, Half.UNUSED);
          };
      Bits sent = Bits.fromHex(row.text("frame"));
      assertThat(frame.rich().value()).isEqualTo(row.hex("rich"));
      assertThat(frame.encode()).isEqualTo(sent);
      assertThat(DcrFrame.decode(SoftBits.of(sent)).orElseThrow())
          .extracting(Received::value, Received::corrected, Received::ok)
          .containsExactly(frame, 0, true);
    }
  }

  @Test
  void aFrameOfAnotherLengthIsRefused() {
    refuses("384", () -> DcrFrame.decode(SoftBits.of(Bits.zeros(382))));
  }

  @Test
  void aCallSignIsNineDigits() {
    assertThat(Pich.decode(Bits.fromHex("208642097").padTo(80))).contains(new Pich("208642097"));
    assertThat(Pich.decode(Bits.fromHex("20864209a").padTo(80))).isEmpty();
    assertThatIllegalArgumentException().isThrownBy(() -> new Pich("1234"));
  }

  @Test
  void t102KeepsTheFlagBits() {
    T102Message end = new T102Message(T102Message.Kind.END, 5, Bits.fromHex("ab"));
    assertThat(T102Message.decode(Bits.fromHex("8805ab"))).contains(end);
    assertThat(end.toBits().toHex()).isEqualTo("8805ab");
    assertThat(T102Message.decode(Bits.fromHex("0805ab"))).isEmpty();
  }

  private static Half voice(Row row, int from) {
    List<VoiceFrame> frames =
        Stream.of(row.text("voice").split(","))
            .map(hex -> new VoiceFrame(Bits.fromHex(hex).slice(0, 49)))
            .toList();
    return new Half.Voice(frames.get(from), frames.get(from + 1));
  }
}
