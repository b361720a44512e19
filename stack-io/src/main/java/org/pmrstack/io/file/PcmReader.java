package org.pmrstack.io.file;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.pmrstack.io.ReadOptions;
import org.pmrstack.io.SampleReader;
import org.pmrstack.phy.SampleKind;

/** Reads the samples of any recording, once its header has said how they lie. */
final class PcmReader implements SampleReader {
  /** Where the samples stop. */
  interface Extent {
    /** They run to the end of the input. */
    Extent ALL = () -> Long.MAX_VALUE;

    /** The bytes of samples that follow, or all there are. It may step over other bytes first. */
    long bytesLeft() throws IOException;
  }

  private final ByteSource source;
  private final Extent extent;
  private final PcmDecoder decoder;
  private final Provenance provenance;
  private final double sampleRateHz;
  private final Consumer<String> warnings;
  private final long headerBytes;
  private boolean ended;

  PcmReader(
      ByteSource source,
      Extent extent,
      PcmDecoder decoder,
      Provenance provenance,
      ReadOptions options)
      throws IOException {
    this.source = source;
    this.extent = extent;
    this.decoder = decoder;
    this.provenance = provenance;
    sampleRateHz = provenance.settleRateHz(options);
    warnings = options.warnings();
    headerBytes = source.position();
  }

  boolean isPlainFile() {
    return source.length().isPresent();
  }

  /** How the samples lie in the file. What follows them is known once they are all read. */
  Dataset dataset() {
    long trailingBytes = ended ? source.length().orElse(0) - source.position() : 0;
    return new Dataset(
        decoder.datatype(),
        decoder.channels(),
        provenance.withSampleRateHz(sampleRateHz),
        headerBytes,
        Math.max(0, trailingBytes));
  }

  @Override
  public SampleKind kind() {
    return decoder.kind();
  }

  @Override
  public double sampleRateHz() {
    return sampleRateHz;
  }

  @Override
  public int read(float[] values) throws IOException {
    long left = ended ? 0 : extent.bytesLeft();
    if (left < decoder.frameBytes()) {
      ended = true;
      return -1;
    }
    ByteBuffer bytes = source.atLeast(decoder.frameBytes());
    if (bytes.limit() < decoder.frameBytes()) {
      ended = true;
      if (left != Long.MAX_VALUE) {
        warnings.accept("it is cut short: " + (left - bytes.limit()) + " bytes are missing");
      } else if (bytes.hasRemaining()) {
        warnings.accept("it ends in the middle of a sample");
      }
      return -1;
    }
    int count = decoder.decode(bytes.limit((int) Math.min(left, bytes.limit())), values);
    source.skip(bytes.position());
    return count;
  }

  @Override
  public OptionalDouble centreHz() {
    return provenance.centreHz();
  }

  @Override
  public Optional<Instant> instantAt(double seconds) {
    return provenance.start().map(start -> start.plusNanos(Math.round(seconds * 1e9)));
  }

  @Override
  public OptionalDouble progress() {
    return source.progress();
  }

  @Override
  public void close() throws IOException {
    source.close();
  }
}
