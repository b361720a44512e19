package org.pmrstack.cli.chip;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.pmrstack.cli.common.Failure;
import org.pmrstack.cli.common.Terminal;
import org.pmrstack.io.Format;
import org.pmrstack.io.SampleWriter;
import org.pmrstack.io.file.PcmWriter;
import org.pmrstack.io.internal.OutputFile;
import org.pmrstack.io.internal.PacedStream;
import org.pmrstack.phy.SampleKind;
import org.pmrstack.phy.SampleSink;

/** Where an emulator's samples go: to a file, or as they are made to a pipe or a UDP port. */
final class AntennaOutput implements SampleSink, Closeable {
  static final String STDOUT = "-";
  private static final String UDP = "udp://";

  /** Smaller datagrams would fill a listener's socket the sooner. */
  private static final long FLUSH_NANOS = 10_000_000;

  /** The emulator already runs in real time. */
  private static final double UNPACED = Double.POSITIVE_INFINITY;

  private final SampleWriter writer;
  private final @Nullable OutputFile stream;
  private long flushedNanos = System.nanoTime();

  private AntennaOutput(SampleWriter writer, @Nullable OutputFile stream) {
    this.writer = writer;
    this.stream = stream;
  }

  static boolean isPath(String name) {
    return !name.equals(STDOUT) && !name.startsWith(UDP);
  }

  /** Whether a name is that of a stream, which has no end. */
  static boolean isStream(String name) {
    return !isPath(name) || Files.exists(Path.of(name)) && !Files.isRegularFile(Path.of(name));
  }

  static AntennaOutput open(
      String name,
      Format format,
      SampleKind kind,
      double rateHz,
      boolean force,
      Terminal terminal) {
    try {
      if (!isStream(name)) {
        return new AntennaOutput(
            SampleWriter.create(Path.of(name), format, kind, rateHz, force), null);
      }
      Failure.require(format != Format.SIGMF, "sigmf cannot be streamed; write it to a file");
      PcmWriter.check(format, kind, rateHz);
      OutputFile stream =
          name.startsWith(UDP)
              ? OutputFile.of(new PacedStream(PacedStream.datagrams(name), UNPACED))
              : name.equals(STDOUT)
                  ? OutputFile.of(terminal.out())
                  : OutputFile.create(Path.of(name), force);
      return new AntennaOutput(PcmWriter.of(stream, format, kind, rateHz), stream);
    } catch (IOException e) {
      throw Failure.of(name, e);
    }
  }

  @Override
  public void push(float[] values, int offset, int count) {
    writer.push(values, offset, count);
  }

  /** Lets a stream's reader have what there is. */
  void flush() throws IOException {
    if (stream != null && System.nanoTime() - flushedNanos > FLUSH_NANOS) {
      flushedNanos = System.nanoTime();
      stream.stream().flush();
    }
  }

  void commit() throws IOException {
    writer.commit();
  }

  @Override
  public void close() throws IOException {
    writer.close();
  }
}
