package org.pmrstack.sim.code;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l2.fec.Code;
import org.pmrstack.l2.fec.CodingChain;
import org.pmrstack.l2.fec.Crc;
import org.pmrstack.l2.fec.Interleaver;
import org.pmrstack.l2.fec.Puncturer;
import org.pmrstack.l2.fec.Repetition;
import org.pmrstack.l2.fec.Scrambler;
import org.pmrstack.l2.fec.Stage;
import org.pmrstack.phy.Bits;

/** Reads a code from text: one stage of a coding chain a line, or an alist. */
public final class CodeFile {
  /** The longest block, after any stage. */
  public static final int MAX_BITS = 4096;

  private static final int MAX_STAGES = 32;
  private static final String KEYWORDS =
      "data, crc, code, generator, parity-check, convolutional, puncture, interleave, permute,"
          + " repeat or scramble";

  private final String name;
  private final WordLines lines;
  private final Map<String, Code> known;
  private final Consumer<String> notes;
  private CodingChain.@Nullable Builder chain;
  private int dataBits;
  private int length;
  private int stages;

  /** The first stage, if it is a code that takes all the data. */
  private @Nullable Code first;

  private CodeFile(
      String name, List<String> text, Map<String, Code> known, Consumer<String> notes) {
    this.name = name;
    this.known = known;
    this.notes = notes;
    lines = new WordLines(text);
  }

  /**
   * The code that a text describes.
   *
   * @param text its lines, without comments
   * @param known the codes that it may name
   * @param notes is told how each matrix is decoded
   * @throws IllegalArgumentException naming the line that is wrong
   */
  public static Code parse(
      String name, List<String> text, Map<String, Code> known, Consumer<String> notes) {
    CodeFile file = new CodeFile(name, text, known, notes);
    try {
      return file.read();
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("line " + file.lines.number() + ": " + e.getMessage(), e);
    }
  }

  /** The name of the first of these codes whose encoder is the same. */
  public static Optional<String> twin(Code code, Map<String, Code> known) {
    return known.entrySet().stream()
        .filter(entry -> encodeAlike(code, entry.getValue()))
        .map(Map.Entry::getKey)
        .findFirst();
  }

  static void checkLength(long bits) {
    checkArgument(bits <= MAX_BITS, "a block has at most %s bits, not %s", MAX_BITS, bits);
  }

  private Code read() {
    checkArgument(!lines.peek().isEmpty(), "the file is empty");
    if (Alist.starts(lines.peek())) {
      List<Bits> checks = Alist.read(lines);
      checkArgument(!checks.isEmpty(), "the matrix is empty");
      addMatrix(MatrixCode.ofParityCheck(checks));
    }
    while (!lines.peek().isEmpty()) {
      boolean numbers = lines.numbersFollow();
      List<String> words = lines.take();
      checkArgument(!numbers, "a matrix needs the line 'generator' or 'parity-check' above it");
      checkArgument(stages < MAX_STAGES, "a chain has at most %s stages", MAX_STAGES);
      readStage(words.get(0), words.subList(1, words.size()));
    }
    checkArgument(stages > 0, "a stage must follow");
    checkArgument(length >= dataBits, "%s bits cannot carry %s of data", length, dataBits);
    return stages == 1 && first != null ? first : started().build(length);
  }

  private void readStage(String keyword, List<String> words) {
    switch (keyword) {
      case "data" -> {
        checkArgument(chain == null, "'data' comes once, before the stages");
        start(number(words, "data BITS", 0, MAX_BITS));
      }
      case "crc" -> addCrc(words);
      case "code" -> {
        Code code = known.get(String.join(" ", words));
        if (code == null) {
          throw new IllegalArgumentException("'code' takes one name from pmr fec list");
        }
        add(code);
      }
      case "generator" -> addMatrix(MatrixCode.ofGenerator(matrix(words)));
      case "parity-check" -> addMatrix(MatrixCode.ofParityCheck(matrix(words)));
      case "convolutional" -> {
        started();
        add(Generators.parse(words).forDataBits(length));
      }
      case "puncture" -> {
        Bits pattern = WordLines.bits(words);
        int kept = IntStream.range(0, length).map(i -> pattern.bit(i % pattern.length())).sum();
        add(Puncturer.repeating(pattern.toBinary()), kept);
      }
      case "interleave" -> {
        int rows = number(words, "interleave ROWS COLUMNS", 0, MAX_BITS);
        int columns = number(words, "interleave ROWS COLUMNS", 1, MAX_BITS);
        checkLength((long) rows * columns);
        add(Interleaver.writeRowsReadColumns(rows, columns), length);
      }
      case "permute" -> add(permutation(words), length);
      case "repeat" -> {
        int copies = number(words, "repeat COPIES", 0, MAX_BITS);
        add(Repetition.times(copies), copies * length);
      }
      case "scramble" -> add(Scrambler.of(WordLines.bits(words)), length);
      default ->
          throw new IllegalArgumentException(WordLines.quote(keyword) + " is not " + KEYWORDS);
    }
  }

  /** One of the numbers after a keyword, all of which the usage names. */
  private static int number(List<String> words, String usage, int index, int most) {
    String[] parts = usage.split(" ", -1);
    checkArgument(words.size() == parts.length - 1, "write '%s'", usage);
    return WordLines.whole(words.get(index), parts[index + 1], 1, most);
  }

  private void addCrc(List<String> words) {
    checkArgument(
        String.join(" ", words).matches("\\S+ \\S+( initial \\S+)?( xor \\S+)?"),
        "write 'crc BITS 0xPOLYNOMIAL', then any 'initial 0xVALUE', then any 'xor 0xVALUE'");
    int width = WordLines.whole(words.get(0), "a CRC's width", 1, Integer.SIZE);
    Crc crc = Crc.width(width).polynomial(hex(words.get(1), width + 1));
    for (int i = 2; i < words.size(); i += 2) {
      int value = (int) hex(words.get(i + 1), width);
      crc = words.get(i).equals("initial") ? crc.initial(value) : crc.finalXor(value);
    }
    add(crc, length + width);
  }

  private static long hex(String word, int bits) {
    checkArgument(
        word.matches("0|0x\\p{XDigit}{1,9}"), "%s is not hex with 0x", WordLines.quote(word));
    long value = Long.decode(word);
    checkArgument(value >> bits == 0, "%s has more than %s bits", word, bits);
    return value;
  }

  private List<Bits> matrix(List<String> words) {
    checkArgument(words.isEmpty() && lines.numbersFollow(), "the rows go on the lines below");
    List<Bits> rows = new ArrayList<>();
    while (lines.numbersFollow()) {
      Bits row = WordLines.bits(lines.take());
      rows.add(row);
      int columns = rows.get(0).length();
      checkArgument(
          row.length() == columns, "%s bits, where the first row has %s", row.length(), columns);
      checkArgument(rows.size() <= MAX_BITS, "a matrix has at most %s rows", MAX_BITS);
    }
    return rows;
  }

  private Interleaver permutation(List<String> firstLine) {
    started();
    List<Integer> sources = new ArrayList<>();
    for (List<String> words = firstLine; ; words = lines.take()) {
      words.forEach(word -> sources.add(WordLines.whole(word, "a bit's place", 0, length - 1)));
      if (!lines.numbersFollow()) {
        break;
      }
    }
    checkArgument(sources.size() == length, "%s places for %s bits", sources.size(), length);
    return Interleaver.fromSources(length, sources::get);
  }

  private void addMatrix(MatrixCode code) {
    String twin = twin(code, known).orElse(null);
    notes.accept(
        twin == null
            ? code + " is decoded by " + code.method()
            : "the matrix is that of " + twin + ", whose decoders it gets");
    add(known.getOrDefault(twin == null ? "" : twin, code));
  }

  private void add(Code code) {
    if (chain == null) {
      start(code.dataBits());
    }
    first = stages == 0 && length == code.dataBits() ? code : null;
    advance(started().then(code), length / code.dataBits() * code.codedBits());
  }

  private void add(Stage stage, int bitsAfter) {
    checkLength(bitsAfter);
    advance(started().then(stage), bitsAfter);
  }

  private void advance(CodingChain.Builder longer, int bitsAfter) {
    checkLength(bitsAfter);
    checkArgument(bitsAfter > 0, "no bit is left");
    chain = longer;
    length = bitsAfter;
    stages++;
  }

  private void start(int bits) {
    chain = CodingChain.named(name, bits);
    dataBits = bits;
    length = bits;
  }

  private CodingChain.Builder started() {
    if (chain == null) {
      throw new IllegalArgumentException("a line such as 'data 80' must first give the data bits");
    }
    return chain;
  }

  private static boolean encodeAlike(Code one, Code other) {
    if (one.dataBits() != other.dataBits() || one.codedBits() != other.codedBits()) {
      return false;
    }
    Random random = new Random(1);
    byte[] octets = new byte[one.dataBits() / 8 + 1];
    for (int trial = 0; trial < 64; trial++) {
      random.nextBytes(octets);
      Bits data = Bits.fromBytes(octets).slice(0, one.dataBits());
      if (!one.encode(data).equals(other.encode(data))) {
        return false;
      }
    }
    return true;
  }
}
