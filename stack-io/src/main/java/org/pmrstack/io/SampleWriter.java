package org.pmrstack.io;

import static com.google.common.base.Preconditions.checkArgument;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import org.pmrstack.io.file.PcmWriter;
import org.pmrstack.io.file.SigmfWriter;
import org.pmrstack.io.internal.OutputFile;
import org.pmrstack.phy.SampleKind;
import org.pmrstack.phy.SampleSink;

/**
 * Writes a recording that appears whole, on {@link #commit}, or not at all. Full scale is 1, and
 * integer formats clip there. A failed {@code push} throws {@link java.io.UncheckedIOException}.
 */
public interface SampleWriter extends SampleSink, Closeable {
  /**
   * Starts a recording in WAV (16 bits), SigMF (floats) or a raw format of the given kind. SigMF is
   * an archive if the name ends in {@code .sigmf}, and otherwise a pair of files.
   *
   * @param replace whether files that are there may be replaced
   */
  static SampleWriter create(
      Path file, Format format, SampleKind kind, double sampleRateHz, boolean replace)
      throws IOException {
    if (format == Format.SIGMF) {
      return SigmfWriter.create(file, kind, sampleRateHz, replace);
    }
    PcmWriter.check(format, kind, sampleRateHz);
    return PcmWriter.of(OutputFile.create(file, replace), format, kind, sampleRateHz);
  }

  /** Writes to a stream, where a WAV header says that the length is unknown. */
  static SampleWriter create(
      OutputStream stream, Format format, SampleKind kind, double sampleRateHz) throws IOException {
    checkArgument(format != Format.SIGMF, "sigmf cannot be streamed; write it to a file");
    PcmWriter.check(format, kind, sampleRateHz);
    return PcmWriter.of(OutputFile.of(stream), format, kind, sampleRateHz);
  }

  /** Completes the recording and puts it in its place. */
  void commit() throws IOException;
}
