package org.pmrstack.cli.lab;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pmrstack.cli.Run;
import org.pmrstack.l2.fec.Code;
import org.pmrstack.l2.fec.Decoded;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;
import org.pmrstack.sim.Codes;
import org.pmrstack.sim.Decoder;
import org.pmrstack.testkit.Project;
import org.pmrstack.testkit.Vectors;

class LabCommandsTest {
  private static final String GOLAY = "sim golay-24-12 --ebn0 0:0.1:0.3 --errors 50 --seed 7";

  @TempDir Path folder;

  /** A researcher's decoder that does what our hard one does. */
  public static final class Slicer implements Decoder {
    @Override
    public Decoded decode(Code code, SoftBits received) {
      return code.decode(received.hard());
    }
  }

  @Test
  void givesTheContractsKeysForEachPoint() {
    assertThat(run(GOLAY + " --json").out().lines())
        .hasSize(4)
        .allSatisfy(
            line ->
                assertThat(line)
                    .contains("\"esn0_db\"", "\"frames\"", "\"frame_errors\":50,", "\"fer\"")
                    .contains("\"ber\"", "\"fer_low\"", "\"fer_high\""))
        .last()
        .asString()
        .startsWith("{\"ebn0_db\":0.3,");
  }

  @Test
  void shardsMergeToTheWholeRunAndAMissingOneIsNoticed() throws Exception {
    Path first = folder.resolve("1.jsonl");
    Path second = folder.resolve("2.jsonl");
    run(GOLAY + " --shard 1/2 --out " + first);
    Files.writeString(second, run(GOLAY + " --shard 2/2").out());

    assertThat(run("sim merge --csv " + first + " " + second).out())
        .hasLineCount(5)
        .isEqualTo(run(GOLAY + " --csv --threads 1").out());
    assertThat(run("sim merge " + first).err()).contains("only 50 %", "--partial");
  }

  @Test
  void twoShardsUnderGnuParallelMergeToTheWholeRun() throws Exception {
    List<String> launcher = List.of(Project.program("parallel").toString(), "--quote");
    Path joined = folder.resolve("joined.jsonl");
    Process parallel =
        Run.process(launcher, (GOLAY + " --shard {}/2 ::: 1 2").split(" "))
            .redirectOutput(joined.toFile())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    assertThat(parallel.waitFor()).isZero();
    assertThat(run("sim merge --json " + joined).out())
        .hasLineCount(4)
        .isEqualTo(run(GOLAY + " --json").out());
  }

  @Test
  void aUsersDecoderMeetsTheSameNoise() {
    assertThat(run(GOLAY + " --csv --decoder " + Slicer.class.getName()).out())
        .hasLineCount(5)
        .isEqualTo(run(GOLAY + " --csv --decoder hard").out());
  }

  @Test
  void decodesSoftLinesWithManyWeakErrors() {
    Vectors.Row row = Vectors.rows("dmr/bptc-196-96.tsv").get(5);
    Bits coded = Bits.fromHex(row.text("coded_hex"));
    StringBuilder line = new StringBuilder();
    for (int i = 0; i < coded.length(); i++) {
      line.append((1 - 2 * coded.bit(i)) * (i % 13 == 1 ? -0.3 : 4e0)).append(", ");
    }
    assertThat(
            Run.withInput(line + "\r\n\r\n" + line, "fec", "decode", "dmr.bptc196", "--soft")
                .out()
                .lines())
        .hasSize(2)
        .allMatch((Bits.fromHex(row.text("data_hex")).toBinary() + " ok 15")::equals);
  }

  @Test
  void everyCodesVectorsDecodeAgain() {
    for (String name : Codes.all().keySet()) {
      List<String> cells =
          List.of(run("fec vectors " + name + " --count 1 --hex").out().strip().split(" "));
      assertThat(Run.withInput(cells.get(0), "fec", "trace", name, "--hex").out())
          .endsWith(cells.get(1) + "\n");
      assertThat(Run.withInput(cells.get(2), "fec", "decode", name, "--hex").out())
          .isEqualTo(cells.get(0) + " ok 0\n");
    }
  }

  @Test
  void printsMatricesAndWeights() {
    assertThat(run("fec matrix hamming-7-4").out()).startsWith("1000101\n0100111\n");
    assertThat(run("fec weights hamming-7-4").out()).isEqualTo("3 7\n4 7\n7 1\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "sim golay --ebn0 1 | pmr fec list",
        "sim uncoded | --ebn0",
        "sim uncoded --ebn0 1:0:2 | step above 0",
        "sim uncoded --ebn0 0:0.001:9 | 1000 points",
        "sim uncoded --ebn0 1 --shard 0/2 | 1 to 2",
        "sim uncoded --ebn0 1 --doppler-hz 9 | --channel 4fsk",
        "sim uncoded --ebn0 1 --decoder Nobody | --decoder-path",
        "fec matrix dmr.trellis | not linear",
        "fec decode hamming-7-4 --soft | line 2: value 3 is not a number",
        "fec encode hamming-7-4 | line 2: character 3"
      })
  void refusesInOneLine(String line, String cause) {
    Run run = Run.withInput("\n1 0 y 1 1 0 0\n", line.split(" "));
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).hasLineCount(1).contains(cause);
  }

  private static Run run(String line) {
    return Run.of(line.split(" "));
  }
}
