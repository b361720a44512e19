package org.pmrstack.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pmrstack.l2.dmr.DmrCodes;
import org.pmrstack.l2.dpmr.DpmrCodes;
import org.pmrstack.l2.fec.BlockCode;
import org.pmrstack.l2.fec.Code;
import org.pmrstack.l2.fec.CodingChain;
import org.pmrstack.l2.fec.Interleaver;
import org.pmrstack.l2.fec.Uncoded;
import org.pmrstack.l2.nxdn.NxdnCodes;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

class LaboratoryTest {
  private static final List<Double> POINTS = List.of(1.0, 3.0);

  @TempDir Path folder;

  @Test
  void uncodedChannelsAgreeWithTheory() throws Exception {
    // Textbook values: BPSK reaches 1e-5 at 9.59 dB, and has 1.25e-2 at 4 dB.
    assertThat(Theory.uncodedBpsk(9.588)).isCloseTo(1e-5, within(1e-7));
    assertThat(Theory.uncodedBpsk(4)).isCloseTo(0.0125008, within(1e-6));
    for (Channel channel : List.of(Channel.bpsk(), Channel.bsc(), Channel.pam4())) {
      Rate rate = uncoded(channel, 4).bitErrorRate();
      double theory = channel.bitsPerSymbol() == 2 ? Theory.uncodedPam4(4) : Theory.uncodedBpsk(4);
      assertThat(rate.value() / theory).isCloseTo(1, within(0.04));
      assertThat(rate.high() / rate.low()).isBetween(1.01, 1.1);
    }
  }

  @Test
  void burstsSpoilHalfTheirBitsAndWidenTheInterval() throws Exception {
    Rate rate = uncoded(Channel.bursts(10, 0.04), 30).bitErrorRate();
    assertThat(0.02).isBetween(rate.low(), rate.high());
    assertThat(rate.high() / rate.low()).isGreaterThan(1.06);
  }

  @Test
  void wilsonIntervalHasItsPublishedValues() {
    assertThat(Rate.of(10, 100).low()).isCloseTo(0.0552, within(1e-4));
    assertThat(Rate.of(10, 100).high()).isCloseTo(0.1744, within(1e-4));
    assertThat(Rate.of(0, 20).high()).isCloseTo(0.1611, within(1e-4));
  }

  @Test
  void threadsAndShardsChangeNoResult() throws Exception {
    Results whole = new Laboratory().threads(1).run(golay().at(POINTS));
    Results first = new Laboratory().threads(3).shard(1, 2).run(golay().at(POINTS));
    Results second = new Laboratory().shard(2, 2).run(golay().at(POINTS));

    assertThat(first.completeness()).isEqualTo(0.5);
    assertThat(first.merge(second).merge(first).points()).isEqualTo(whole.points());
    assertThat(whole.points()).allMatch(point -> point.tally().frameErrors() == 300);
    Results other = new Laboratory().run(golay().seed(2).at(POINTS));
    assertThat(other.points()).isNotEqualTo(whole.points());
    assertThatIllegalArgumentException().isThrownBy(() -> whole.merge(other));
  }

  @Test
  void anInterruptedRunGoesOnFromItsFile() throws Exception {
    Path file = folder.resolve("run.jsonl");
    AtomicInteger calls = new AtomicInteger();
    Decoder failing =
        (code, received) -> {
          if (calls.incrementAndGet() == 5000) {
            throw new IllegalStateException("power cut");
          }
          return code.decode(received);
        };
    Experiment experiment = golay().decoder("soft", () -> failing).at(POINTS);
    assertThatIllegalStateException().isThrownBy(() -> new Laboratory().file(file).run(experiment));
    byte[] kept = Files.readAllBytes(file);
    Files.write(file, Arrays.copyOf(kept, kept.length - 9));
    assertThat(Results.read(file).completeness()).isStrictlyBetween(0.0, 1.0);

    int before = calls.get();
    List<Point> resumed = new Laboratory().file(file).run(experiment).points();
    assertThat(resumed).isEqualTo(new Laboratory().run(golay().at(POINTS)).points());
    assertThat(Results.read(file).points()).isEqualTo(resumed);
    long frames = resumed.stream().mapToLong(point -> point.tally().frames()).sum();
    assertThat((long) calls.get() - before).isLessThan(frames - 3000);
  }

  @Test
  void aFileOfAnythingElseIsLeftAlone() throws Exception {
    for (String content : List.of("notes", "notes\n", "{\"format\":\"pmr-sim\",\"version\":2}\n")) {
      Path file = Files.writeString(folder.resolve("other"), content);
      assertThatIOException().isThrownBy(() -> new Laboratory().file(file).run(golay().at(POINTS)));
      assertThat(file).hasContent(content);
    }
    Path run = folder.resolve("run.jsonl");
    new Laboratory().file(run).run(golay().at(List.of(0.0)));
    assertThatIOException()
        .isThrownBy(() -> new Laboratory().file(run).run(golay().at(POINTS)))
        .withMessageContaining("other than this experiment");
  }

  @Test
  void softGolayLiesBetweenItsBounds() throws Exception {
    Results results = new Laboratory().run(golay().at(List.of(3.0)));
    Report report = new Report(results, BlockCode.GOLAY_24_12);
    double fer = results.points().get(0).frameErrorRate().value();

    assertThat(fer).isBetween(0.009, report.rows().get(0).get("union_bound").doubleValue());
    assertThat(results.points().get(0).maximumLikelihoodBound()).isBetween(0.9 * fer, fer);
    assertThat(report.csv().get(0)).startsWith("ebn0_db,esn0_db,frames,frame_errors,fer,fer_low,");
    assertThat(report.jsonLines().get(0)).startsWith("{\"ebn0_db\":3.0,\"esn0_db\":-0.0103,");
    assertThat(report.table()).hasSize(2);
    assertThat(Plot.png(List.of(report))).startsWith(0x89, 'P', 'N', 'G');
  }

  @Test
  void fadedChannelsAgreeWithTheory() throws Exception {
    // Proakis's closed form for Rayleigh fading; a strong steady path leaves white noise.
    assertThat(Theory.fadedBpsk(10, 0)).isCloseTo((1 - Math.sqrt(10 / 11.0)) / 2, within(1e-7));
    assertThat(Theory.fadedPam4(4, 1e6)).isCloseTo(Theory.uncodedPam4(4), within(1e-6));
    for (double k : new double[] {0, 4}) {
      Rate bpsk = uncoded(Channel.fading(Channel.bpsk(), k, 1), 6).bitErrorRate();
      Rate pam4 = uncoded(Channel.fading(Channel.pam4(), k, 5), 6).bitErrorRate();
      assertThat(bpsk.value() / Theory.fadedBpsk(6, k)).isCloseTo(1, within(0.03));
      assertThat(pam4.value() / Theory.fadedPam4(6, k)).isCloseTo(1, within(0.03));
    }
  }

  @Test
  void aPointEndsAtOneOfItsLimits() throws Exception {
    Experiment experiment = golay().stopAt(50, 6000).at(List.of(3.0, 3.5, 4.0));
    Results whole = new Laboratory().threads(3).run(experiment);
    assertThat(whole.points())
        .map(point -> point.tally().frameErrors() == 50 || point.tally().frames() == 6000)
        .containsOnly(true);
    assertThat(whole.points().get(2).tally().frameErrors()).isBetween(1L, 49L);

    Results merged =
        new Laboratory()
            .shard(1, 2)
            .run(experiment)
            .merge(new Laboratory().shard(2, 2).run(experiment));
    assertThat(merged.isShort()).isTrue();
    assertThat(new Laboratory().finish(experiment, merged).points()).isEqualTo(whole.points());
  }

  @Test
  void whatHasChangedUnderItsOldNameIsRefused() throws Exception {
    Laboratory laboratory = new Laboratory().file(folder.resolve("run.jsonl"));
    List<Double> point = List.of(0.0);
    laboratory.run(golay().at(point));
    Code swapped =
        CodingChain.named("golay", 12)
            .then(BlockCode.GOLAY_24_12)
            .then(Interleaver.writeRowsReadColumns(2, 12))
            .build(24);
    Map.of(
            "the decoder", golay().decoder("soft", () -> Decoder.HARD),
            "the decoder has", golay().decoderVersion(() -> "2"),
            "the code", Experiment.builder("golay", swapped).stopAt(300, 1_000_000),
            "the channel", golay().channel(new Mislabelled()))
        .forEach(
            (what, changed) ->
                assertThatIOException()
                    .isThrownBy(() -> laboratory.run(changed.at(point)))
                    .withMessageStartingWith(what));
  }

  @Test
  void theUnionBoundIsForWhatTheDecoderDecodes() throws Exception {
    for (String name : List.of("soft", "hard")) {
      Decoder decoder = name.equals("soft") ? Decoder.SOFT : Decoder.HARD;
      Experiment experiment =
          Experiment.builder("sacch", NxdnCodes.SACCH)
              .decoder(name, () -> decoder)
              .at(List.of(name.equals("soft") ? 5.0 : 7.0));
      Report report = new Report(new Laboratory().run(experiment), NxdnCodes.SACCH);
      Map<String, Number> row = report.rows().get(0);
      assertThat(row.get("union_bound").doubleValue() / row.get("fer").doubleValue())
          .isBetween(0.8, 4.0);
      assertThat(report.unionBoundName().orElseThrow()).contains(name, "inner code");
    }
  }

  @Test
  void maximumLikelihoodErrsOnlyWhereAWrongWordIsLikelier() throws Exception {
    for (Code code : List.of(BlockCode.GOLAY_24_12, NxdnCodes.SACCH, DpmrCodes.CCH)) {
      Decoder exact = Decoder.maximumLikelihood(code);
      Experiment.Builder builder = Experiment.builder("code", code).decoder("ml", () -> exact);
      Tally tally = new Laboratory().run(builder.at(List.of(0.0))).points().get(0).tally();
      assertThat(tally.likelier()).isEqualTo(tally.frameErrors()).isEqualTo(100);
    }
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Decoder.maximumLikelihood(DmrCodes.CSBK))
        .withMessageContaining("out of reach");
  }

  /** A channel that is not what it says. */
  private static final class Mislabelled implements Channel {
    @Override
    public String description() {
      return "bpsk";
    }

    @Override
    public int bitsPerSymbol() {
      return 1;
    }

    @Override
    public List<SoftBits> transmit(List<Bits> blocks, double esn0, RandomGenerator random) {
      return Channel.bpsk().transmit(blocks, 1.1 * esn0, random);
    }
  }

  private static Experiment.Builder golay() {
    return Experiment.builder("golay", BlockCode.GOLAY_24_12).stopAt(300, 1_000_000);
  }

  private static Point uncoded(Channel channel, double ebn0Db) throws Exception {
    Experiment.Builder builder = Experiment.builder("uncoded", Uncoded.of(201)).channel(channel);
    return new Laboratory().run(builder.stopAt(4000, 4000).at(List.of(ebn0Db))).points().get(0);
  }
}
