package org.pmrstack.io.file;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pmrstack.io.Format;
import org.pmrstack.io.InputException;
import org.pmrstack.io.InputException.Setting;
import org.pmrstack.io.ReadOptions;
import org.pmrstack.io.ReadOptions.Stereo;
import org.pmrstack.io.SampleReader;
import org.pmrstack.io.file.SigmfMeta.Fields;
import org.pmrstack.io.internal.FileGuard;

/** Opens a SigMF recording: a pair of files, or an archive of one such pair. */
final class SigmfReader {
  static final String META = ".sigmf-meta";
  static final String DATA = ".sigmf-data";

  private static final Pattern SUFFIX = Pattern.compile("(?i)\\.sigmf(-meta|-data(\\.gz)?)?$");
  private static final Pattern DATATYPE =
      Pattern.compile("([rc])(f32|f64|[iu](?:8|16|32))(?:_(le|be))?");

  /** Bytes among the samples that are no samples. */
  private record Gap(long at, long bytes) {}

  private SigmfReader() {}

  /** The metadata of a pair named by either file or by their stem, or of a raw file. */
  static Optional<Path> metaFile(Path file) throws IOException {
    String name = file.toString().toLowerCase(Locale.ROOT);
    Path meta = sibling(file, META);
    if (name.endsWith(META)) {
      return Optional.of(file);
    } else if (Gunzip.plainName(name).endsWith(DATA) || !Files.exists(file)) {
      return Optional.of(meta).filter(Files::exists);
    } else if (Format.ofExtension(name).filter(format -> format.rawKind().isEmpty()).isPresent()) {
      return Optional.empty();
    }
    Path beside = file.getFileSystem().getPath(file.toString().replaceFirst("\\.\\w+$", "") + META);
    for (Path side : List.of(meta, beside)) {
      if (Files.isRegularFile(side)
          && SigmfMeta.read(side)
              .global()
              .text("dataset")
              .equals(Optional.of(String.valueOf(file.getFileName())))) {
        return Optional.of(side);
      }
    }
    return Optional.empty();
  }

  /** The file of the same recording that has this suffix. */
  static Path sibling(Path file, String suffix) {
    String stem = SUFFIX.matcher(file.toString()).replaceFirst("");
    return file.getFileSystem().getPath(stem + suffix);
  }

  static SampleReader openPair(Path metaFile, ReadOptions options) throws IOException {
    FileGuard.reading(metaFile);
    SigmfMeta meta = SigmfMeta.read(metaFile);
    Path data = dataFile(metaFile, meta);
    ByteSource source = ByteSource.open(data);
    try {
      long size = source.length().orElse(Long.MAX_VALUE);
      return samples(source, size, meta, String.valueOf(data.getFileName()), options);
    } catch (IOException | RuntimeException e) {
      source.close();
      throw e;
    }
  }

  static SampleReader openArchive(ByteSource source, ReadOptions options) throws IOException {
    if (!Tar.isArchive(source.peekText(Tar.BLOCK))) {
      throw new InputException("it is not a SigMF archive; of a pair, name the " + META + " file");
    }
    if (!source.isFile()) {
      throw new InputException("a SigMF archive cannot be read from a pipe; name the file");
    }
    Tar.Entry meta = only(source, META);
    Tar.Entry data = only(source, DATA);
    source.seek(meta.offset());
    SigmfMeta fields = SigmfMeta.read(source.stream(meta.size()));
    source.seek(data.offset());
    return samples(source, data.size(), fields, data.name(), options);
  }

  static Path dataFile(Path metaFile, SigmfMeta meta) throws InputException {
    Optional<String> dataset = meta.global().text("dataset");
    if (dataset.isPresent() && !dataset.get().matches("[^/\\\\\\x00]+")) {
      throw new InputException("core:dataset is not a bare file name: " + dataset.get());
    }
    Path data;
    try {
      data = dataset.map(metaFile::resolveSibling).orElseGet(() -> sibling(metaFile, DATA));
    } catch (InvalidPathException e) {
      throw new InputException("core:dataset is no file name on this system: " + e.getInput());
    }
    if (!Files.exists(data)) {
      Path packed = data.resolveSibling(data.getFileName() + ".gz");
      if (Files.exists(packed)) {
        return packed;
      }
      throw new InputException("its samples, " + data.getFileName() + ", are not beside it");
    }
    return data;
  }

  private static Tar.Entry only(ByteSource source, String suffix) throws IOException {
    source.seek(0);
    Tar.Entry found = null;
    for (Optional<Tar.Entry> next = Tar.next(source); next.isPresent(); next = Tar.next(source)) {
      Tar.Entry entry = next.get();
      // macOS adds a file of attributes, named with "._", for each one that it packs.
      if (entry.name().endsWith(suffix) && !FileNames.baseName(entry.name()).startsWith("._")) {
        if (found != null) {
          throw new InputException("it holds several recordings; unpack it with tar -xf");
        }
        found = entry;
      }
      source.skip(entry.size() + Tar.padding(entry.size()));
    }
    if (found == null) {
      throw new InputException("the archive holds no " + suffix + " file");
    }
    return found;
  }

  private static SampleReader samples(
      ByteSource source, long size, SigmfMeta meta, String name, ReadOptions options)
      throws IOException {
    PcmDecoder decoder = decoder(meta.global(), options);
    Provenance provenance = meta.addTo(FileNames.read(name), options);
    long start = source.position();
    long end = size == Long.MAX_VALUE ? size : start + size - meta.global().count("trailing_bytes");
    Deque<Gap> gaps = gaps(meta, start, decoder.frameBytes());
    if (meta.captures().stream().map(c -> c.text("frequency")).distinct().count() > 1) {
      options.warnings().accept("it was retuned part-way; frequencies are those of its start");
    }
    PcmReader.Extent extent =
        () -> {
          while (!gaps.isEmpty() && gaps.getFirst().at <= source.position()) {
            source.skip(gaps.removeFirst().bytes);
          }
          long stop = gaps.isEmpty() ? end : Math.min(end, gaps.getFirst().at);
          return stop == Long.MAX_VALUE ? stop : stop - source.position();
        };
    return new PcmReader(source, extent, decoder, provenance, options);
  }

  private static Deque<Gap> gaps(SigmfMeta meta, long start, int frameBytes) throws InputException {
    Deque<Gap> gaps = new ArrayDeque<>();
    long base = start;
    for (Fields capture : meta.captures()) {
      long bytes = capture.count("header_bytes");
      if (bytes > 0) {
        long index = Math.max(0, capture.count("sample_start") - meta.global().count("offset"));
        gaps.add(new Gap(base + index * frameBytes, bytes));
        base += bytes;
      }
    }
    return gaps;
  }

  private static PcmDecoder decoder(Fields global, ReadOptions options) throws InputException {
    String datatype =
        global
            .text("datatype")
            .orElseThrow(() -> new InputException("its SigMF metadata has no core:datatype"));
    Matcher parts = DATATYPE.matcher(datatype.strip().toLowerCase(Locale.ROOT));
    if (!parts.matches() || parts.group(3) == null && !parts.group(2).endsWith("8")) {
      throw new InputException("core:datatype is not a SigMF type such as cf32_le: " + datatype);
    }
    SampleType type = SampleType.valueOf(parts.group(2).toUpperCase(Locale.ROOT));
    ByteOrder order = "be".equals(parts.group(3)) ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    boolean complex = parts.group(1).equals("c");
    long channels = Math.max(1, global.count("num_channels"));
    if (channels == 1) {
      return new PcmDecoder(type, order, complex ? 2 : 1, complex ? Stereo.IQ : Stereo.LEFT);
    }
    if (complex || channels > 2) {
      throw new InputException("it interleaves " + channels + " channels; save one by itself");
    }
    Stereo use =
        options
            .stereo()
            .orElseThrow(() -> new InputException("it has two real channels", Setting.STEREO));
    return new PcmDecoder(type, order, 2, use);
  }
}
