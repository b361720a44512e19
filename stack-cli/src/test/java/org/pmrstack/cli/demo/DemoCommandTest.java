package org.pmrstack.cli.demo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pmrstack.cli.Pmr;
import org.pmrstack.cli.common.Terminal;

class DemoCommandTest {
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();

  @Test
  void showsACallAndTwoTexts() {
    assertThat(run("demo --text Grüße")).isZero();
    assertThat(out.toString(UTF_8))
        .containsSubsequence(
            "Bob   hears a call from 1001, match: individual",
            "50 of 50 voice frames",
            "Bob   gets a text from 1001: Grüße",
            "Alice is done with the text: confirmed",
            "Alice gets a text from 1002: On my way");
  }

  @ParameterizedTest
  @CsvSource({
    "--protocol analog, digital",
    "--protocol dcr --repeater, repeater",
    "--snr NaN, SNR"
  })
  void refusesInOneLine(String options, String cause) {
    assertThat(run("demo " + options)).isEqualTo(2);
    assertThat(out.size()).isZero();
    assertThat(err.toString(UTF_8)).hasLineCount(1).contains(cause);
  }

  private int run(String line) {
    return Pmr.run(new Terminal(InputStream.nullInputStream(), out, err, false), line.split(" "));
  }
}
