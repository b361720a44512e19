package org.pmrstack.io.file;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pmrstack.io.Format;
import org.pmrstack.io.Input;
import org.pmrstack.io.ReadOptions;

/** Hands a file or a stream to the reader of its format. */
public final class InputFiles {
  private InputFiles() {}

  public static Input open(Path file, ReadOptions options) throws IOException {
    boolean maybeSigmf = options.format().orElse(Format.SIGMF) == Format.SIGMF;
    Optional<Path> meta = maybeSigmf ? SigmfReader.metaFile(file) : Optional.empty();
    if (meta.isPresent()) {
      return SigmfReader.openPair(meta.get(), options);
    }
    return open(ByteSource.open(file), file, options);
  }

  public static Input open(InputStream stream, ReadOptions options) throws IOException {
    return open(ByteSource.of(stream), null, options);
  }

  private static Input open(ByteSource source, @Nullable Path file, ReadOptions options)
      throws IOException {
    try {
      return reader(source, file == null ? "" : file.toString(), options);
    } catch (IOException | RuntimeException e) {
      source.close();
      throw e;
    }
  }

  private static Input reader(ByteSource source, String name, ReadOptions options)
      throws IOException {
    Format format =
        options.format().isPresent() ? options.format().get() : FormatFinder.find(source, name);
    return switch (format) {
      case WAV -> WavReader.open(source, name, options);
      case SIGMF -> SigmfReader.openArchive(source, options);
      case S16, CU8, CS8, CS16, CF32 -> raw(source, name, format, options);
      case DIBITS -> new DibitTextReader(source, options.warnings());
      case BURSTS -> new BurstTextReader(source);
      case DSD -> SymbolCaptureReader.dsd(source);
      case SDRTRUNK -> SymbolCaptureReader.sdrtrunk(source);
      case DMRD -> new DmrdReader(source);
    };
  }

  private static Input raw(ByteSource source, String name, Format format, ReadOptions options)
      throws IOException {
    if (source.isFile()) {
      Foreign.refuse(source.peekText(32), name);
      if (WavReader.isWav(source.peekText(12))) {
        options.warnings().accept("it has a WAV header, yet is read as raw " + format.id());
      }
    }
    PcmDecoder decoder = PcmDecoder.of(format, options.stereo());
    Provenance named = FileNames.read(name);
    return new PcmReader(source, PcmReader.Extent.ALL, decoder, named, options);
  }
}
