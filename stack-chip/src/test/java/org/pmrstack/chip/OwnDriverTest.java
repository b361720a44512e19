package org.pmrstack.chip;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pmrstack.chip.mmdvm.MmdvmEmulator;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.radio.RadioSettings;
import org.pmrstack.phy.SampleKind;
import org.pmrstack.testkit.Project;

@Tag("long")
class OwnDriverTest {
  private static final Pattern EXAMPLE =
      Pattern.compile("## Your own driver\n.*?```java\n(.*?)```", Pattern.DOTALL);

  @Test
  void theManualsExampleCompilesAndIsFound(@TempDir Path folder) throws IOException {
    Matcher example = EXAMPLE.matcher(Files.readString(Project.file("docs/chips.md")));
    assertThat(example.find()).isTrue();
    Path source = Files.writeString(folder.resolve("ClubHotspot.java"), example.group(1));
    String[] compile = {
      "-proc:none", "-cp", System.getProperty("java.class.path"), source.toString()
    };
    assertThat(ToolProvider.findFirst("javac").orElseThrow().run(System.out, System.err, compile))
        .isZero();
    Path services = Files.createDirectories(folder.resolve("META-INF/services"));
    Files.writeString(services.resolve(ChipDriver.class.getName()), "ClubHotspot\n");
    MmdvmEmulator board =
        MmdvmEmulator.builder().build(SampleKind.IQ, 24_000, (iq, at, count) -> {});
    StringBuilder log = new StringBuilder();
    ChipSettings settings =
        ChipSettings.builder(RadioSettings.of(Protocol.DMR, 1))
            .chip("club-hotspot")
            .link(board.link())
            .recordTo(log)
            .build();

    Thread thread = Thread.currentThread();
    ClassLoader usual = thread.getContextClassLoader();
    try (URLClassLoader users = new URLClassLoader(new URL[] {folder.toUri().toURL()}, usual)) {
      thread.setContextClassLoader(users);
      assertThat(Radios.chips()).contains("club-hotspot", "mmdvm", "ct3258");
      try (Radios.Opened opened = Radios.open(settings)) {
        assertThat(opened.reason()).startsWith("club-hotspot, which answers");
      }
    } finally {
      thread.setContextClassLoader(usual);
    }
    assertThat(log).contains("host e0 11 04 00 10 ec d5 19 10 ec d5 19");
  }
}
