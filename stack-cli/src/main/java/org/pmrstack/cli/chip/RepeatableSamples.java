package org.pmrstack.cli.chip;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pmrstack.chip.oracle.Recording;
import org.pmrstack.cli.common.Failure;
import org.pmrstack.cli.common.InputOptions;
import org.pmrstack.io.Input;
import org.pmrstack.io.ReadOptions;
import org.pmrstack.io.SampleReader;
import org.pmrstack.phy.SampleSink;

/** Plays samples as often as asked: a file by opening it again, a pipe from a temporary copy. */
final class RepeatableSamples implements Consumer<SampleSink>, Closeable {
  private static final int BLOCK = 8192;

  private final String name;
  private final ReadOptions options;
  private final long mostValues;
  private @Nullable FileChannel copy;

  private RepeatableSamples(SampleReader samples, String name, ReadOptions options) {
    this.name = name;
    this.options = options;
    mostValues =
        Math.round((Recording.MAX_SECONDS + 1) * samples.sampleRateHz())
            * samples.kind().valuesPerSample();
  }

  /** Reads the samples through once, so that any warning about them comes now and not again. */
  static RepeatableSamples of(SampleReader samples, String name, InputOptions input)
      throws IOException {
    RepeatableSamples replay =
        new RepeatableSamples(samples, name, input.readOptions(name).withWarnings(again -> {}));
    if (name.equals(InputOptions.STDIN)
        || Files.exists(Path.of(name)) && !Files.isRegularFile(Path.of(name))) {
      replay.copy =
          FileChannel.open(
              Files.createTempFile("pmr", ".cf32"),
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE);
    }
    try {
      replay.play(samples, replay::keep);
    } catch (IOException | RuntimeException e) {
      replay.close();
      throw e;
    }
    return replay;
  }

  @Override
  public void accept(SampleSink sink) {
    try {
      if (copy == null) {
        try (Input again = Input.open(Path.of(name), options)) {
          play((SampleReader) again, sink);
        }
        return;
      }
      ByteBuffer bytes = ByteBuffer.allocate(BLOCK * Float.BYTES);
      float[] block = new float[BLOCK];
      for (copy.position(0); copy.read(bytes.clear()) > 0; ) {
        int count = bytes.position() / Float.BYTES;
        bytes.flip().asFloatBuffer().get(block, 0, count);
        sink.push(block, 0, count);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() throws IOException {
    if (copy != null) {
      copy.close();
    }
  }

  private void play(SampleReader samples, SampleSink sink) throws IOException {
    float[] block = new float[BLOCK];
    long values = 0;
    for (int count; (count = samples.read(block)) >= 0; ) {
      values += count;
      Failure.require(
          values <= mostValues,
          "the recording is longer than " + Recording.MAX_SECONDS + " s; cut it");
      sink.push(block, 0, count);
    }
  }

  private void keep(float[] values, int offset, int count) {
    try {
      ByteBuffer bytes = ByteBuffer.allocate(count * Float.BYTES);
      bytes.asFloatBuffer().put(values, offset, count);
      while (copy != null && bytes.hasRemaining()) {
        copy.write(bytes);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
