package org.pmrstack.io.file;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pmrstack.io.Input;
import org.pmrstack.io.InputException;
import org.pmrstack.io.ReadOptions;
import org.pmrstack.io.internal.Json;
import org.pmrstack.io.internal.OutputFile;
import org.pmrstack.io.log.EventLog;
import org.pmrstack.io.log.LogEntry;
import org.pmrstack.l3.event.CallStart;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.phy.SampleKind;

/**
 * Writes a SigMF metadata file that marks the calls, messages and signals in a recording. A SigMF
 * pair's own metadata is carried over whole, but for the annotations of an earlier run.
 */
public final class SigmfAnnotations implements EventLog {
  /** They must be sorted, and so are held until the end. */
  private static final int MAX_ANNOTATIONS = 50_000;

  /** Each old one is held whole, until its place among the new is known. */
  private static final int MAX_ANNOTATION_CHARACTERS = 100_000;

  /** What a new annotation must know of the recording, and where its other metadata comes from. */
  private record Base(Metadata metadata, Path dataset, long firstIndex, OptionalDouble centreHz) {}

  private interface Metadata {
    JsonParser open() throws IOException;
  }

  private final Base base;
  private final boolean namesDataset;

  /** SigMF finds a .sigmf-data file only by the metadata's own name, so it may need a link. */
  private final @Nullable Path link;

  private final OutputFile file;
  private final Consumer<String> warnings;
  private final Queue<Annotation> found =
      new PriorityQueue<>(Comparator.comparingLong(Annotation::sampleStart));
  private long leftOut;

  private SigmfAnnotations(
      Base base, Path path, boolean ownFile, boolean replace, Consumer<String> warnings)
      throws IOException {
    this.base = base;
    this.warnings = warnings;
    Path implied = SigmfReader.sibling(path, SigmfReader.DATA);
    namesDataset = !name(base.dataset).endsWith(SigmfReader.DATA);
    boolean taken = Files.exists(implied, LinkOption.NOFOLLOW_LINKS);
    if (!namesDataset && taken && !isSame(implied, base.dataset)) {
      throw new InputException(name(implied) + " holds other samples; choose another name");
    }
    link = namesDataset || taken ? null : implied;
    file = ownFile ? OutputFile.revise(path, replace) : OutputFile.create(path, replace);
    Path beside = path.resolveSibling(name(base.dataset));
    if (namesDataset && !isSame(beside, base.dataset)) {
      warnings.accept("SigMF readers look for " + name(base.dataset) + " in the same folder");
    }
  }

  /** Starts the file for a recording that has just been opened as this input. */
  public static EventLog create(
      Path path, Path recording, Input input, boolean replace, Consumer<String> warnings)
      throws IOException {
    if (!path.toString().endsWith(SigmfReader.META)) {
      throw new InputException("the name of a SigMF metadata file ends in " + SigmfReader.META);
    }
    if (!(input instanceof PcmReader samples) || !samples.isPlainFile()) {
      throw new InputException("only a file of samples can be annotated, and not a packed one");
    }
    Optional<Path> meta = SigmfReader.metaFile(recording);
    Base base = meta.isPresent() ? pair(meta.get()) : other(recording, samples);
    if (samples.kind() == SampleKind.AUDIO) {
      base = new Base(base.metadata, base.dataset, base.firstIndex, OptionalDouble.empty());
    }
    boolean ownFile = meta.isPresent() && isSame(path, meta.get());
    return new SigmfAnnotations(base, path, ownFile, replace, warnings);
  }

  @Override
  public void write(LogEntry entry) {
    if (entry.event() instanceof Frame || entry.event() instanceof CallStart) {
      return;
    }
    if (found.size() < MAX_ANNOTATIONS) {
      found.add(Annotation.of(entry, base.firstIndex, base.centreHz));
    } else {
      leftOut++;
    }
  }

  @Override
  public void finish() throws IOException {
    try (JsonParser old = base.metadata.open();
        JsonGenerator json = SigmfWriter.generator(file.stream())) {
      old.nextToken();
      json.writeStartObject();
      boolean merged = false;
      for (String key = old.nextFieldName(); key != null; key = old.nextFieldName()) {
        old.nextToken();
        json.writeFieldName(key);
        merged |= key.equals("annotations");
        switch (key) {
          case "global" -> copyGlobal(old, json);
          case "annotations" -> merge(old, json);
          default -> copy(old, json);
        }
      }
      if (!merged) {
        json.writeArrayFieldStart("annotations");
        writeUpTo(Long.MAX_VALUE, json);
        json.writeEndArray();
      }
      json.writeEndObject();
      json.writeRaw('\n');
    } catch (IOException e) {
      throw Json.explain("the recording's metadata", e);
    }
    if (link != null) {
      linkSamples(link);
    }
    file.commit();
    if (leftOut > 0) {
      warnings.accept(
          "it holds the first " + MAX_ANNOTATIONS + " findings, not the last " + leftOut);
    }
  }

  @Override
  public void close() throws IOException {
    file.close();
  }

  private void linkSamples(Path at) throws IOException {
    Path samples = base.dataset.toRealPath();
    try {
      Files.createSymbolicLink(at, at.resolveSibling(".").toRealPath().relativize(samples));
    } catch (IOException | UnsupportedOperationException | IllegalArgumentException e) {
      try {
        Files.createLink(at, samples);
      } catch (IOException | UnsupportedOperationException again) {
        warnings.accept("no link can be made here; copy " + name(samples) + " to " + name(at));
      }
    }
  }

  private static boolean isSame(Path maybe, Path existing) throws IOException {
    return Files.exists(maybe) && Files.isSameFile(maybe, existing);
  }

  private static Base pair(Path metaFile) throws IOException {
    SigmfMeta meta = SigmfMeta.read(metaFile);
    return new Base(
        () -> Json.FACTORY.createParser(Files.newInputStream(metaFile)),
        SigmfReader.dataFile(metaFile, meta),
        meta.global().count("offset"),
        OptionalDouble.of(
            meta.addTo(Provenance.UNKNOWN, ReadOptions.DEFAULT).centreHz().orElse(0)));
  }

  private static Base other(Path recording, PcmReader samples) throws InputException {
    if (samples.dataset().datatype().isEmpty()) {
      throw new InputException(
          "SigMF has no such sample type; first run: " + Foreign.sox(recording.toString()));
    }
    // Where the samples stop is known for sure only once they are read.
    return new Base(
        () -> Json.FACTORY.createParser(samples.dataset().toJson()),
        recording,
        0,
        OptionalDouble.of(samples.centreHz().orElse(0)));
  }

  private void copyGlobal(JsonParser old, JsonGenerator json) throws IOException {
    json.writeStartObject();
    for (String key = old.nextFieldName(); key != null; key = old.nextFieldName()) {
      old.nextToken();
      if (!key.equals("core:dataset")) {
        json.writeFieldName(key);
        copy(old, json);
      }
    }
    if (namesDataset) {
      json.writeStringField("core:dataset", name(base.dataset));
    }
    json.writeEndObject();
  }

  private void merge(JsonParser old, JsonGenerator json) throws IOException {
    json.writeStartArray();
    boolean list = old.isExpectedStartArrayToken();
    while (list && old.nextToken() != JsonToken.END_ARRAY) {
      StringWriter text = new StringWriter();
      try (JsonGenerator held = Json.FACTORY.createGenerator(text)) {
        copy(old, held, MAX_ANNOTATION_CHARACTERS);
      }
      try (JsonParser keys = Json.FACTORY.createParser(text.toString());
          JsonParser whole = Json.FACTORY.createParser(text.toString())) {
        keys.nextToken();
        SigmfMeta.Fields fields = SigmfMeta.fields(keys, Set.of("generator", "sample_start"));
        if (!fields.text("generator").orElse("").equals(Annotation.GENERATOR)) {
          writeUpTo(fields.count("sample_start"), json);
          whole.nextToken();
          copy(whole, json);
        }
      }
    }
    old.skipChildren();
    writeUpTo(Long.MAX_VALUE, json);
    json.writeEndArray();
  }

  private void writeUpTo(long sampleIndex, JsonGenerator json) throws IOException {
    while (!found.isEmpty() && found.element().sampleStart() < sampleIndex) {
      found.remove().write(json);
    }
  }

  /** Copies one value, with its numbers digit for digit. */
  private static void copy(JsonParser from, JsonGenerator to) throws IOException {
    copy(from, to, Long.MAX_VALUE);
  }

  private static void copy(JsonParser from, JsonGenerator to, long maxCharacters)
      throws IOException {
    long characters = 0;
    for (int depth = 0; ; from.nextToken()) {
      JsonToken token = from.currentToken();
      characters += from.getTextLength();
      if (characters > maxCharacters) {
        throw new InputException("one of the recording's annotations has over 100,000 characters");
      }
      if (token.isNumeric()) {
        to.writeNumber(from.getText());
      } else {
        to.copyCurrentEvent(from);
      }
      depth += token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
      if (depth == 0) {
        return;
      }
    }
  }

  private static String name(Path path) {
    return String.valueOf(path.getFileName());
  }
}
