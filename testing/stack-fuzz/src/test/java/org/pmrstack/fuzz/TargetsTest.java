package org.pmrstack.fuzz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.testkit.Project;

/** Keeps the targets working between runs of the fuzzer. */
class TargetsTest {
  private static final int SEEDS_TRIED = 8;

  @ParameterizedTest
  @EnumSource
  void takesItsSeedsWholeCutShortAndDamaged(Target target) throws IOException {
    Random random = new Random(1);
    List<byte[]> seeds = target.seeds();
    assertThat(seeds).isNotEmpty();
    for (byte[] seed : seeds.subList(0, Math.min(SEEDS_TRIED, seeds.size()))) {
      byte[] damaged = Arrays.copyOf(seed, 1 + random.nextInt(seed.length));
      damaged[random.nextInt(damaged.length)] = (byte) random.nextInt();
      assertThatNoException().isThrownBy(() -> target.run(seed));
      assertThatNoException().isThrownBy(() -> target.run(damaged));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"DMR", "DPMR", "NXDN48"})
  void madeUpFramesGetPastTheChecksAndTheirKeysAreDocumented(Protocol protocol) throws IOException {
    byte[] choices = new byte[4096];
    new Random(2).nextBytes(choices);
    Listener heard = AirTargets.frames(protocol, choices);
    assertThat(heard.messages).isGreaterThan(30);
    assertThat(heard.calls).isPositive();
    String page = Files.readString(Project.file("docs/json.md"));
    assertThat(heard.keys).allMatch(key -> page.contains("`" + key + "`"), "in docs/json.md");
  }

  @Test
  void theKeysOfTheMakersMessagesAreDocumented() throws IOException {
    byte[] choices = new byte[80_000];
    new Random(3).nextBytes(choices);
    String page = Files.readString(Project.file("docs/json.md"));
    assertThat(DmrMakersTarget.messages(choices))
        .contains("cipher", "free_repeater", "age")
        .allMatch(key -> page.contains("`" + key + "`"), "in docs/json.md");
  }
}
