package org.pmrstack.sim;

import static com.google.common.base.Preconditions.checkArgument;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pmrstack.sim.report.FlatJson;

/**
 * A run's journal, in JSON Lines: the setup, then the counts of one stream a line. It is only added
 * to, a later line for a stream replaces an earlier one, and a last line that was cut short is
 * ignored. So a run that is killed at any moment can go on from it.
 */
final class ResultsFile implements AutoCloseable {
  private static final String FORMAT = "pmr-sim";
  private static final int VERSION = 1;
  private static final int MAX_LINE_OCTETS = 1 << 16;

  private final FileChannel file;
  private final Results earlier;

  /** Whether the file's last line lacks its newline. */
  private boolean lineOpen;

  private record Contents(@Nullable Results results, long wholeOctets, boolean lineOpen) {}

  private ResultsFile(FileChannel file, Results earlier) {
    this.file = file;
    this.earlier = earlier;
  }

  static Results read(Path path) throws IOException {
    try (InputStream in = Files.newInputStream(path)) {
      Results results = parse(in, path).results;
      if (results == null) {
        throw new IOException(path + " holds no results");
      }
      return results;
    }
  }

  /** Starts a journal, or takes up one of the same experiment. Any other file is left alone. */
  static ResultsFile open(Path path, Setup setup, Fingerprints fingerprints) throws IOException {
    FileChannel file = FileChannel.open(path, CREATE, READ, WRITE);
    try {
      if (!lock(file)) {
        throw new IOException(path + " is in use by another run; give each shard its own file");
      }
      Contents contents = parse(Channels.newInputStream(file), path);
      Results earlier = contents.results;
      if (earlier == null ? file.size() > 0 : !earlier.setup().equals(setup)) {
        throw new IOException(
            path + " holds something other than this experiment; name a new file");
      }
      Optional<String> changed =
          Fingerprints.difference(earlier == null ? null : earlier.fingerprints(), fingerprints);
      if (changed.isPresent()) {
        throw new IOException(
            "the "
                + changed.get()
                + " has changed since "
                + path
                + " was written; name a new file");
      }
      file.truncate(contents.wholeOctets);
      ResultsFile journal =
          new ResultsFile(
              file, earlier == null ? new Results(setup, fingerprints, Map.of()) : earlier);
      journal.lineOpen = contents.lineOpen;
      if (earlier == null) {
        journal.write(describe(setup, fingerprints));
      }
      return journal;
    } catch (IOException e) {
      file.close();
      throw e;
    }
  }

  /** What the file held when it was opened. */
  Results earlier() {
    return earlier;
  }

  static List<String> lines(Results results) {
    Stream<FlatJson> counts =
        results.tallies().entrySet().stream()
            .sorted(
                Map.Entry.comparingByKey(
                    Comparator.comparing(Results.Key::point).thenComparing(Results.Key::stream)))
            .map(entry -> describe(entry.getKey(), entry.getValue()));
    return Stream.concat(Stream.of(describe(results.setup(), results.fingerprints())), counts)
        .map(FlatJson::toString)
        .toList();
  }

  void add(Results.Key key, Tally tally) throws IOException {
    write(describe(key, tally));
  }

  private static FlatJson describe(Results.Key key, Tally tally) {
    return new FlatJson()
        .put("point", key.point())
        .put("stream", key.stream())
        .put("frames", tally.frames())
        .put("frame_errors", tally.frameErrors())
        .put("undetected", tally.undetected())
        .put("likelier", tally.likelier())
        .put("bit_errors", tally.bitErrors())
        .put("bit_error_squares", tally.bitErrorSquares());
  }

  @Override
  public void close() throws IOException {
    file.close();
  }

  private synchronized void write(FlatJson line) throws IOException {
    ByteBuffer octets = UTF_8.encode((lineOpen ? "\n" : "") + line + "\n");
    lineOpen = false;
    while (octets.hasRemaining()) {
      file.write(octets);
    }
  }

  private static boolean lock(FileChannel file) throws IOException {
    try {
      return file.tryLock() != null;
    } catch (OverlappingFileLockException e) {
      return false;
    }
  }

  private static Contents parse(InputStream raw, Path path) throws IOException {
    InputStream in = new BufferedInputStream(raw);
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    Reader reader = new Reader();
    long wholeOctets = 0;
    int number = 1;
    try {
      for (int octet; (octet = in.read()) >= 0; ) {
        line.write(octet);
        if (line.size() > MAX_LINE_OCTETS) {
          throw new IllegalArgumentException("it is too long");
        } else if (octet == '\n') {
          FlatJson.parse(line.toByteArray()).forEach(reader::add);
          wholeOctets += line.size();
          line.reset();
          number++;
        }
      }
      // No part of a line ends as the whole does, since its object has none inside it.
      boolean lineOpen = line.toString(UTF_8).strip().endsWith("}");
      if (lineOpen) {
        FlatJson.parse(line.toByteArray()).forEach(reader::add);
        wholeOctets += line.size();
      }
      return new Contents(reader.results(), wholeOctets, lineOpen);
    } catch (JsonProcessingException | IllegalArgumentException e) {
      String cause = e instanceof JsonProcessingException ? "it is not JSON" : e.getMessage();
      throw new IOException(path + ", line " + number + ", is not from pmr sim: " + cause, e);
    }
  }

  /** Gathers what the lines say. */
  private static final class Reader {
    private final Map<Results.Key, Tally> tallies = new HashMap<>();
    private @Nullable Setup setup;
    private @Nullable Fingerprints fingerprints;

    void add(FlatJson json) {
      if (setup != null && !json.has("format")) {
        tallies.merge(keyOf(json, setup), tallyOf(json), Results::longer);
        return;
      }
      Setup stated = setupOf(json);
      checkArgument(setup == null || stated.equals(setup), "it starts another experiment");
      setup = stated;
      if (json.has("code_fingerprint")) {
        Fingerprints given =
            new Fingerprints(
                json.text("code_fingerprint"),
                json.text("channel_fingerprint"),
                json.text("decoder_fingerprint"));
        Optional<String> changed = Fingerprints.difference(fingerprints, given);
        checkArgument(changed.isEmpty(), "it starts a run with another %s", changed.orElse(""));
        fingerprints = given;
      }
    }

    @Nullable Results results() {
      return setup == null ? null : new Results(setup, fingerprints, tallies);
    }
  }

  private static FlatJson describe(Setup setup, @Nullable Fingerprints fingerprints) {
    return fingerprints == null
        ? describe(setup)
        : describe(setup)
            .put("code_fingerprint", fingerprints.code())
            .put("channel_fingerprint", fingerprints.channel())
            .put("decoder_fingerprint", fingerprints.decoder());
  }

  private static FlatJson describe(Setup setup) {
    return new FlatJson()
        .put("format", FORMAT)
        .put("version", VERSION)
        .put("code", setup.code())
        .put("data_bits", setup.dataBits())
        .put("coded_bits", setup.codedBits())
        .put("channel", setup.channel())
        .put("bits_per_symbol", setup.bitsPerSymbol())
        .put("decoder", setup.decoder())
        .put("ebn0_db", setup.ebn0Db())
        .put("errors", setup.errors())
        .put("max_frames", setup.maxFrames())
        .put("seed", setup.seed());
  }

  private static Setup setupOf(FlatJson json) {
    if (!json.text("format").equals(FORMAT) || json.whole("version") != VERSION) {
      throw new IllegalArgumentException("this release reads " + FORMAT + " version " + VERSION);
    }
    List<Double> points = json.numbers("ebn0_db");
    return new Setup(
        json.text("code"),
        (int) json.whole("data_bits"),
        (int) json.whole("coded_bits"),
        json.text("channel"),
        (int) json.whole("bits_per_symbol"),
        json.text("decoder"),
        points,
        json.whole("errors"),
        json.whole("max_frames"),
        json.whole("seed"));
  }

  private static Results.Key keyOf(FlatJson json, Setup setup) {
    long point = json.whole("point");
    long stream = json.whole("stream");
    if (point < 0 || point >= setup.ebn0Db().size() || stream < 0 || stream >= setup.streams()) {
      throw new IllegalArgumentException("the experiment has no such point or stream");
    }
    return new Results.Key((int) point, (int) stream);
  }

  private static Tally tallyOf(FlatJson json) {
    Tally tally =
        new Tally(
            json.whole("frames"),
            json.whole("frame_errors"),
            json.whole("undetected"),
            json.whole("likelier"),
            json.whole("bit_errors"),
            json.whole("bit_error_squares"));
    if (tally.frameErrors() < 0 || tally.frameErrors() > tally.frames()) {
      throw new IllegalArgumentException("its counts are impossible");
    }
    return tally;
  }
}
