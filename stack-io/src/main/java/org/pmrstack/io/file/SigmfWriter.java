package org.pmrstack.io.file;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pmrstack.io.SampleWriter;
import org.pmrstack.io.internal.Json;
import org.pmrstack.io.internal.OutputFile;
import org.pmrstack.phy.SampleKind;

/** Writes floats as a SigMF pair or archive. */
public final class SigmfWriter implements SampleWriter {
  private final OutputFile data;
  private final PcmWriter samples;
  private final byte[] meta;

  /** Absent in an archive, where the metadata follows the samples. */
  private final @Nullable OutputFile metaFile;

  private final String entryStem;

  private SigmfWriter(OutputFile data, @Nullable OutputFile metaFile, String stem, byte[] meta)
      throws IOException {
    this.data = data;
    this.metaFile = metaFile;
    this.meta = meta;
    String entry = stem + "/" + stem;
    entryStem = entry;
    samples =
        new PcmWriter(
            data,
            SampleType.F32,
            metaFile == null
                ? bytes -> Tar.header(entry + SigmfReader.DATA, bytes)
                : PcmWriter.NO_HEADER);
  }

  /** An archive if the name ends in .sigmf, and otherwise a pair. */
  public static SampleWriter create(Path file, SampleKind kind, double rateHz, boolean replace)
      throws IOException {
    Optional<String> datatype = Optional.of(kind == SampleKind.IQ ? "cf32_le" : "rf32_le");
    byte[] meta =
        new Dataset(datatype, 1, Provenance.UNKNOWN.withSampleRateHz(rateHz), 0, 0).toJson();
    String name = String.valueOf(SigmfReader.sibling(file, "").getFileName());
    String stem = name.matches("\\w[\\w.-]{0,39}") ? name : "recording";
    if (file.toString().toLowerCase(Locale.ROOT).endsWith(".sigmf")) {
      return new SigmfWriter(OutputFile.create(file, replace), null, stem, meta);
    }
    OutputFile metaFile = OutputFile.create(SigmfReader.sibling(file, SigmfReader.META), replace);
    try {
      OutputFile data = OutputFile.create(SigmfReader.sibling(file, SigmfReader.DATA), replace);
      return new SigmfWriter(data, metaFile, stem, meta);
    } catch (IOException e) {
      metaFile.close();
      throw e;
    }
  }

  /** A generator of indented JSON that leaves its stream open. */
  static JsonGenerator generator(OutputStream out) throws IOException {
    return Json.FACTORY.createGenerator(out).useDefaultPrettyPrinter();
  }

  @Override
  public void push(float[] values, int offset, int count) {
    samples.push(values, offset, count);
  }

  @Override
  public void commit() throws IOException {
    if (metaFile == null) {
      OutputStream archive = data.stream();
      archive.write(new byte[Tar.padding(samples.dataBytes())]);
      archive.write(Tar.header(entryStem + SigmfReader.META, meta.length));
      archive.write(meta);
      archive.write(new byte[Tar.padding(meta.length) + 2 * Tar.BLOCK]);
      samples.commit();
    } else {
      metaFile.stream().write(meta);
      metaFile.stream().flush();
      data.stream().flush();
      // A kill between the two must not leave new samples under old metadata.
      metaFile.emptyPredecessor();
      samples.commit();
      metaFile.commit();
    }
  }

  @Override
  public void close() throws IOException {
    try (data) {
      if (metaFile != null) {
        metaFile.close();
      }
    }
  }
}
