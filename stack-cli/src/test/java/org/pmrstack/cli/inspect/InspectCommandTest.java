package org.pmrstack.cli.inspect;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pmrstack.cli.Run;

class InspectCommandTest {
  @TempDir Path folder;

  @Test
  void writesOnePageInWhichTextFromTheAirStaysText() throws Exception {
    String signal = folder.resolve("<b>&.wav").toString();
    String text = "</li><script>alert('x')</script>";
    Run.of("encode", "--protocol=dmr", "--source=7", "--target=9", "--text", text, "-o", signal);
    Path page = folder.resolve("page.html");

    assertThat(Run.of("inspect", signal, "-o", page.toString()).exit()).isZero();
    String html = Files.readString(page);
    assertThat(html)
        .contains("Waterfall", "Timeline", "Signal quality", "Eye", "Symbol levels", "7 -&gt; 9")
        .contains("&lt;/li&gt;&lt;script&gt;alert(&#39;x&#39;)", "&lt;b&gt;&amp;.wav")
        .doesNotContain("<script", "<b>", "http:", "https:", "NaN");

    assertThat(Run.of("inspect", signal, "-o", page.toString()).err()).contains("--force");
    assertThat(page).hasContent(html);
  }

  @Test
  void showsAFaultThatDecodeTellsOfOnce() throws Exception {
    Path signal = folder.resolve("spike.cf32");
    Run.of("encode", "--protocol=dpmr", "--rate=48k", "-o", signal.toString());
    ByteBuffer iq = ByteBuffer.wrap(Files.readAllBytes(signal)).order(ByteOrder.LITTLE_ENDIAN);
    for (int at = 0; at < iq.limit(); at += 8) {
      iq.putFloat(at, iq.getFloat(at) + 2);
    }
    Files.write(signal, iq.array());

    Run decoded = Run.of("decode", signal.toString(), "--rate=48k");
    assertThat(decoded.out()).contains("CALL voice");
    assertThat(decoded.err()).containsOnlyOnce("DC spike").contains("tune beside");
    assertThat(Run.of("inspect", signal.toString(), "--rate=48k", "-o", "-").out())
        .contains("DC spike", "Eye");
  }

  @Test
  void takesTheFirstSecondsOfALiveSourceAndShowsLevelAndSnr() throws Exception {
    Path signal = folder.resolve("call.cs16");
    Run.of("encode", "--protocol=dmr", "--seconds=1", "-o", signal.toString());
    String line = "inspect - --live --format=cs16 --rate=48k --frequency=446.1M --seconds=0.6 -o -";

    assertThat(Run.withInput(Files.readAllBytes(signal), line.split(" ")).out())
        .contains("0.6 s of IQ at 48000 Hz, on 446.10000 MHz, from 2", "median level: -3 dB")
        .contains("SNR, dB", "level, dB", "frame that failed its check", "linear-gradient");
  }

  @Test
  void saysWhyWhenThereIsNothingToShow() {
    String[] line = {"inspect", "-", "--format=cs16", "--rate=48k", "-o", "-"};
    assertThat(Run.withInput(new byte[96_000], line).out())
        .contains("Nothing decoded: the input is silence")
        .doesNotContain("NaN");
    assertThat(Run.withInput(new byte[40], line).out()).contains("under a tenth of a second");
  }
}
