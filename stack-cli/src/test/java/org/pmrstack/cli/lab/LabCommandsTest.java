package org.pmrstack.cli.lab;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Tag;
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

  @Test
  void filesOfTheFirstReleaseMergeAndResume() throws Exception {
    Path old = Project.file("stack-cli/src/test/resources/results-1.0.0");
    String first = Files.readString(old.resolve("golay-1.jsonl"));
    Path bare = Files.writeString(folder.resolve("bare"), first.strip());
    Path spaced =
        Files.writeString(
            folder.resolve("spaced"), Files.readString(old.resolve("golay-2.jsonl")) + "\n");
    String merged = run("sim merge --csv " + bare + " " + spaced).out();
    assertThat(merged).contains("\n1.0,-2.0103,32,4,0.125,", "\n2.0,-1.0103,27,4,");

    Run resumed = run("sim golay-24-12 --ebn0 1,2 --errors 4 --csv --out " + bare);
    assertThat(resumed.out()).isEqualTo(merged).isEqualTo(run("sim merge --csv " + bare).out());
    assertThat(resumed.err()).contains("resuming from the 41 frames", "no fingerprints");
    Path copy = Files.copy(old.resolve("capped.jsonl"), folder.resolve("capped"));
    Run capped = run("sim merge --csv " + copy);
    assertThat(capped.out()).contains("\n5.0,1.9897,2270,1,");
    assertThat(capped.err()).contains("short of both limits");
  }

  @Test
  void mergeFinishesWhatNoShardKnewToBeNeeded() {
    String line = "sim hamming-7-4 --channel rice --ebn0 8,10 --errors 20 --max-frames 3000";
    run(line + " --shard 1/2 --out " + folder.resolve("1"));
    run(line + " --shard 2/2 --out " + folder.resolve("2"));
    Run merged = run("sim merge --csv " + folder.resolve("1") + " " + folder.resolve("2"));
    assertThat(merged.err()).contains("finishing");
    assertThat(merged.out()).isEqualTo(run(line + " --csv").out());
  }

  @Test
  void aCodeFromAFileCountsAsOursUntilItChanges() throws Exception {
    Path code = folder.resolve("mine.code");
    String text =
        "data 26\ncrc 6 0x27 initial 0x3f\nconvolutional 23 35\npuncture %s\ninterleave 5 12";
    Files.writeString(code, text.formatted("111110"));
    String line = " --ebn0 2 --decoder list-4 --csv";
    String kept = "sim " + code + line + " --out " + folder.resolve("run");
    assertThat(run(kept).out())
        .hasLineCount(2)
        .isEqualTo(run("sim nxdn.sacch" + line).out())
        .isEqualTo(run("sim merge --csv " + folder.resolve("run")).out());

    Files.writeString(code, text.formatted("111101"));
    assertThat(run(kept).err()).contains("the code has changed");
    assertThat(run("sim " + code + line + " --out " + code).err()).contains("also the input");
  }

  @Test
  void verilogGetsNumbersPaddedOnTheLeft() {
    assertThat(run("fec vectors hamming-7-4 --count 1").out()).startsWith("0111 0111010 ");
    assertThat(run("fec vectors hamming-7-4 --count 1 --hex").out()).isEqualTo("7 74 74\n");
    assertThat(run("fec vectors hamming-7-4 --count 1 --verilog").out()).endsWith("\n7 3a 3a\n");
    assertThat(run("fec vectors hamming-7-4 --count 1 --verilog --ebn0 60").out())
        .endsWith("\n7 3a 4ccc4c4 7\n");
  }

  @Test
  void aProgramThatAnswersWronglyIsStopped() {
    Project.program("sh");
    Map.of(
            "true", "unanswered",
            "cat", "where an answer is 4 bits",
            "while read x; do printf '0000\\n0000\\n'; done", "more lines than")
        .forEach(
            (command, cause) -> {
              Run run = Run.of("sim", "hamming-7-4", "--ebn0", "0", "--decoder-command", command);
              assertThat(run.exit()).isEqualTo(2);
              assertThat(run.err()).contains(cause);
            });
  }

  @Test
  void drawsBothRatesOfSeveralRunsAsSvg() throws Exception {
    Path code = Files.writeString(folder.resolve("a&b.code"), "generator\n101\n011");
    run("sim " + code + " --ebn0 0,2 -o " + folder.resolve("1"));
    run("sim hamming-7-4 --ebn0 1 --channel rayleigh -o " + folder.resolve("2"));
    Path svg = folder.resolve("both.svg");
    run(
        "sim merge --compare "
            + folder.resolve("1")
            + " "
            + folder.resolve("2")
            + " --plot "
            + svg);
    assertThat(
            DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(svg.toFile())
                .getDocumentElement()
                .getTextContent())
        .contains("Frame error rate", "Bit error rate", "a&b.code, bpsk", "hamming-7-4, rayleigh")
        .contains("a&b.code: union bound", "theory with no code, rayleigh");
  }

  @ParameterizedTest
  @CsvSource({
    "dmr, dmr.voice-lc-header dmr.terminator dmr.bptc196 golay-20-8 voice",
    "dpmr, dpmr.header dpmr.cch voice",
    "nxdn48, nxdn.sacch nxdn.facch1 voice",
    "dcr, nxdn.sacch nxdn.facch1 voice"
  })
  void replayFindsWholeCodewordsInACall(String protocol, String codes) {
    Path call = folder.resolve("call.dibits");
    String parties = protocol.equals("dcr") ? "" : " --source 1 --target 2";
    run("encode --protocol " + protocol + parties + " --seconds 0.3 -o " + call);
    String soft =
        run("decode " + call + " --protocol " + protocol + " --json --frames --soft").out();
    for (String code : codes.split(" ")) {
      String blocks = Run.withInput(soft, "sim", "replay", code, "-", "--blocks").out();
      assertThat(Run.withInput(blocks, "fec", "decode", code, "--soft").out().lines())
          .as(code)
          .isNotEmpty()
          .allMatch(line -> line.endsWith(" ok 0"));
    }
    assertThat(Run.withInput(soft, "sim", "replay", "voice", "-", "--csv").out())
        .matches(
            "decoder,blocks,likeliest,beaten,gave_up\nhard,(\\d+),\\1,0,0\nsoft,\\1,\\1,0,0\n");
    assertThat(Run.withInput(soft, "sim", "replay", "qr-16-7", "-").err()).contains("some of");
  }

  @Test
  @Tag("long")
  void callsOfEverySystemComeThroughAStrongSignalAndNotAWeakOne() {
    List<String> rows =
        run("sim calls --ebn0 14,-8 --calls 2 --csv").out().lines().skip(1).toList();
    assertThat(rows).hasSize(14);
    assertThat(rows)
        .allMatch(row -> row.matches("[^,]+,(14.0,2,2,.*,0,(\\d+),\\2,1.0,.*|-8.0,2,0,.*)"));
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
        "sim uncoded --ebn0 1 --dc-db 9 | --channel 4fsk",
        "sim uncoded --ebn0 1 --channel rayleigh --rice-k 2 | --channel rice",
        "sim golay-24-12 --ebn0 1 --decoder list-4 | no CRC",
        "sim dmr.trellis --ebn0 1 --decoder ml | linear",
        "sim calls --ebn0 1 --protocol analog | dmr-repeater",
        "sim replay voice - | line 2",
        "fec vectors voice --ebn0 3 | --verilog",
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
