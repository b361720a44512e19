package org.pmrstack.sim.code;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pmrstack.l2.fec.Bptc;
import org.pmrstack.l2.fec.Code;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;
import org.pmrstack.sim.Channel;
import org.pmrstack.sim.Codes;
import org.pmrstack.sim.LinearCode;

class CodeFileTest {
  private static final String HAMMING_ALIST =
      "7 3/3 4/2 3 2 2 1 1 1/4 4 4/1 3 0/1 2 3/1 2 0/2 3 0/1/2/3/1 2 3 5/2 3 4 6/1 2 4 7";

  private final List<String> notes = new ArrayList<>();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "hamming-7-4 | Generator/1000101/0 1 0 0 1 1 1//[0 0 1 0 1 1 0]/0 0 0 1.0 0 1.000e+00 1",
        "hamming-7-4 | parity-check/1110100/0111010/1101001/1001110",
        "convolutional | data 92/convolutional 23 35",
        "convolutional | data 92/convolutional 1 + D^3 + D^4 1+D+D2+D4",
        "dmr.csbk | data 80/crc 16 0x1021 xor 0x5A5A/code dmr.bptc196",
        "nxdn.sacch | data 26/crc 6 0x27 initial 0x3f/convolutional 23 35/puncture 111110/interleave 5 12"
      })
  void describesOurOwnCodes(String name, String text) {
    assertThat(CodeFile.twin(parse(text), Codes.all())).contains(name);
  }

  @Test
  void readsAnAlist() {
    assertThat(parse(HAMMING_ALIST)).isSameAs(Codes.all().get("hamming-7-4"));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> parse(HAMMING_ALIST.replace("2 3 4 6", "2 3 4 7")))
        .withMessageStartingWith("line 13: this row disagrees");
  }

  @Test
  void reordersRepeatsAndScrambles() {
    Code code = parse("data 3/permute 2/0 1/repeat 2/scramble 000111");
    assertThat(code.encode(Bits.fromBinary("100")).toBinary()).isEqualTo("010101");
  }

  @Test
  void decodesALongerConvolutionalCodeExactly() {
    // The rate 1/3 code of constraint length 9 has the free distance 18.
    Code code = parse("data 12/convolutional 557 663 711");
    assertThat(LinearCode.of(code).orElseThrow().weights().counts().firstKey()).isEqualTo(18);
    Bits data = Bits.fromHex("a5c");
    assertThat(code.decode(code.encode(data).flip(0, 1, 2, 3, 20, 21, 22, 59)).data())
        .isEqualTo(data);
  }

  @Test
  void orderedStatisticsComesNearTheLimitOfAWideCode() {
    // Maximum likelihood loses 1 % of these blocks, and hard decisions nearly all.
    List<Bits> rows = LinearCode.of(Bptc.BPTC_196_96).orElseThrow().generatorMatrix();
    MatrixCode code = MatrixCode.ofGenerator(rows);
    assertThat(code.method()).startsWith("ordered statistics");
    assertThat(lost(code, 3)).isLessThan(8);
  }

  @Test
  void beliefPropagationDecodesTannersCode() {
    // The (155,64,20) code loses about 1 block in 100 at 3 dB.
    StringBuilder text = new StringBuilder("parity-check");
    for (int first : new int[] {1, 5, 25}) {
      for (int row = 0; row < 31; row++) {
        text.append('/');
        for (int block = 0; block < 5; block++) {
          text.append(Bits.zeros(31).flip((row + (first << block)) % 31).toBinary());
        }
      }
    }
    Code code = parse(text.toString());
    assertThat(notes).singleElement().asString().startsWith("linear-155-64 is decoded by belief");
    assertThat(lost(code, 3)).isLessThan(5);
    assertThat(lost(code, 0)).isGreaterThan(50);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "/ | line 1: the file is empty",
        "1011/0101 | line 1: a matrix needs",
        "generator/101/01 | line 3: 2 bits, where the first row has 3",
        "generator/101/012 | line 3: '012' is not 0s and 1s",
        "generator/101/101 | line 3: only 1 of",
        "parity-check/10/01 | line 3: the checks leave no bit",
        "crc 8 0x07 | line 1: a line such as",
        "data 8//crc 8 7 | line 3: '7' is not hex",
        "data 8/crc 4 0x107 | line 2: 0x107 has more than 5 bits",
        "data 5000 | line 1: BITS must be 1 to 4096",
        "data 4000/repeat 4000 | line 2: a block has at most 4096",
        "data 8/convolutional 1+D 19 | line 2: '19' is neither",
        "data 8/interleave 3 3 | line 2: the interleaver takes 9 bits, not 8",
        "data 3/permute 0 1 1 | line 2: an interleaver must send each bit once",
        "data 8/puncture 10 | line 2: 4 bits cannot carry 8",
        "data 8/turbo | line 2: 'turbo' is not data, crc"
      })
  void refusesWithTheLine(String text, String message) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> parse(text))
        .withMessageStartingWith(message);
  }

  private Code parse(String text) {
    Map<String, Code> known = Codes.all();
    return CodeFile.parse("mine", List.of(text.split("/", -1)), known, notes::add);
  }

  /** Of 100 blocks. */
  private static int lost(Code code, double ebn0Db) {
    Random random = new Random(1);
    double esn0 = Math.pow(10, ebn0Db / 10) * code.dataBits() / code.codedBits();
    int lost = 0;
    for (int i = 0; i < 100; i++) {
      Bits data = Bits.zeros(code.dataBits()).flip(random.ints(40, 0, code.dataBits()).toArray());
      SoftBits received = Channel.bpsk().transmit(List.of(code.encode(data)), esn0, random).get(0);
      lost += code.decode(received).data().equals(data) ? 0 : 1;
    }
    return lost;
  }
}
