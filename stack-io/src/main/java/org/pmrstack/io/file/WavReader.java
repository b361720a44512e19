package org.pmrstack.io.file;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.pmrstack.io.InputException;
import org.pmrstack.io.InputException.Setting;
import org.pmrstack.io.ReadOptions;
import org.pmrstack.io.ReadOptions.Stereo;
import org.pmrstack.io.SampleReader;
import org.pmrstack.phy.SampleKind;

/** Walks the chunks of a RIFF, RIFX or RF64 file up to its samples, and of any joined to it. */
final class WavReader {
  private static final Pattern HEADER = Pattern.compile("(?s)(?:RIFF|RIFX|RF64|BW64)....WAVE");
  private static final Set<String> USUAL_LAST_CHUNKS =
      Set.of("LIST", "id3 ", "ID3 ", "JUNK", "auxi", "cue ", "bext", "iXML", "PEAK", "_PMX");
  private static final int CHUNK_HEADER = 8;
  private static final int MAX_CHUNKS = 1000;
  private static final long UNKNOWN_SIZE = 0xFFFF_FFFFL;
  private static final int EXTENSIBLE = 0xFFFE;

  private final ByteSource source;
  private final String name;
  private final ReadOptions options;
  private final ByteOrder order;
  private Provenance provenance;
  private @Nullable SampleType type;
  private int channels;
  private int frameBytes;
  private boolean joined;
  private long longDataSize = UNKNOWN_SIZE;

  /** Where the header says that the samples end, until that proves wrong. */
  private long end = Long.MAX_VALUE;

  private WavReader(ByteSource source, String name, ReadOptions options) throws IOException {
    this.source = source;
    this.name = name;
    this.options = options;
    order = source.peekText(4).equals("RIFX") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    provenance = FileNames.read(name);
  }

  static boolean isWav(String head) {
    return HEADER.matcher(head).lookingAt();
  }

  static SampleReader open(ByteSource source, String name, ReadOptions options) throws IOException {
    if (source.peekText(1).isEmpty()) {
      throw new InputException("it is empty");
    } else if (!isWav(source.peekText(12))) {
      throw new InputException("it does not start with a WAV header", Setting.FORMAT);
    }
    return new WavReader(source, name, options).samples();
  }

  /** Reads a header, and notes where its samples end. */
  private SampleType walk() throws IOException {
    source.skip(12);
    for (int chunk = 0; chunk < MAX_CHUNKS; chunk++) {
      String id = source.peekText(4);
      long size = Integer.toUnsignedLong(need(CHUNK_HEADER).getInt(4));
      source.skip(CHUNK_HEADER);
      switch (id) {
        case "data" -> {
          return startData(size == UNKNOWN_SIZE ? longDataSize : size);
        }
        case "fmt " -> readFormat(size);
        case "ds64" -> longDataSize = need(16).getLong(8);
        case "auxi" -> {
          ByteBuffer body = need((int) Math.min(size, 1 << 16));
          provenance = Auxi.read(body, provenance).withKind(SampleKind.IQ);
        }
        default -> {}
      }
      source.skip(size);
      // Some writers forget the pad byte after a chunk of odd size.
      source.skip(size % 2 == 1 && source.peekText(1).equals("\0") ? 1 : 0);
    }
    throw new InputException("its WAV header has no samples in " + MAX_CHUNKS + " chunks");
  }

  private void readFormat(long size) throws IOException {
    ByteBuffer body = need(16);
    int tag = body.getChar(0);
    if (tag == EXTENSIBLE && size >= 40) {
      body = need(40);
      // In a RIFX file some writers swap the GUID's first field as 16 bits, and some as 32.
      tag = body.getChar(24) | body.getChar(26);
    }
    channels = body.getChar(2);
    if (size < 16 || channels == 0) {
      throw new InputException("its WAV format chunk is damaged");
    }
    if (channels > 2) {
      throw new InputException(
          "it has " + channels + " channels; pick one with: " + Foreign.sox(name) + " remix 1");
    }
    provenance = provenance.withSampleRateHz((double) Integer.toUnsignedLong(body.getInt(4)));
    int bytes = (body.getChar(14) + 7) / 8;
    // 24 bits may lie in 4 bytes.
    boolean padded = bytes == 3 && body.getChar(12) == 4 * channels;
    type = sampleType(tag, padded ? 4 : bytes);
    frameBytes = channels * type.bytes();
  }

  private SampleType sampleType(int tag, int bytes) throws InputException {
    return switch (tag + "/" + bytes) {
      case "1/1" -> SampleType.U8_WAV;
      case "1/2" -> SampleType.I16;
      case "1/3" -> SampleType.I24;
      case "1/4" -> SampleType.I32;
      case "3/4" -> SampleType.F32;
      case "3/8" -> SampleType.F64;
      case "6/1" -> SampleType.A_LAW;
      case "7/1" -> SampleType.MU_LAW;
      default ->
          throw new InputException(
              String.format(
                  Locale.ROOT,
                  "its WAV coding, 0x%04x, is not read; convert it with: %s",
                  tag,
                  Foreign.sox(name)));
    };
  }

  private SampleType startData(long size) throws IOException {
    if (type == null) {
      throw new InputException("its WAV header has no format chunk before the samples");
    }
    long start = source.position();
    boolean stated = size != UNKNOWN_SIZE && size >= 0 && size < Long.MAX_VALUE - start;
    // sox, among others, gives a stream a length near 2 GiB.
    if (stated && (source.length().isPresent() || size >> 16 != 0x7FFF)) {
      end = start + size;
    }
    return type;
  }

  private SampleReader samples() throws IOException {
    SampleType stored = walk();
    if (channels == 1 && options.stereo().orElse(Stereo.LEFT) != Stereo.LEFT) {
      options.warnings().accept("it has only one channel, which is read as audio");
    }
    Stereo use = channels == 1 ? Stereo.LEFT : stereo(stored);
    PcmDecoder decoder = new PcmDecoder(stored, order, channels, use);
    return new PcmReader(source, this::bytesLeft, decoder, provenance, options);
  }

  private Stereo stereo(SampleType stored) throws IOException {
    if (options.stereo().isPresent()) {
      return options.stereo().get();
    }
    StereoProbe probe = new StereoProbe(stored, order);
    long left = bytesLeft();
    if (source.length().isPresent() || provenance.kind().isEmpty()) {
      probe.measure(source, left);
    }
    boolean audio = probe.isOneSignal() || provenance.kind().orElse(null) == SampleKind.AUDIO;
    return audio ? probe.louder() : Stereo.IQ;
  }

  /** A crash leaves the length zero, and past 4 GiB it wraps: then samples follow, not a chunk. */
  private long bytesLeft() throws IOException {
    if (end == Long.MAX_VALUE) {
      return Long.MAX_VALUE;
    }
    long left = end - source.position();
    for (int ahead; left < frameBytes && (ahead = joinedAt((int) left)) >= 0; ) {
      if (!join(ahead)) {
        return 0;
      } else if (end == Long.MAX_VALUE) {
        return end;
      }
      left = end - source.position();
    }
    if (left >= frameBytes || endsHere((int) left)) {
      return left;
    }
    options.warnings().accept("the length in its WAV header is too small; reading on to the end");
    end = Long.MAX_VALUE;
    return Long.MAX_VALUE;
  }

  /** How far ahead the header of another WAV file is, as after cat; -1 if none follows. */
  private int joinedAt(int left) throws IOException {
    Matcher header = HEADER.matcher(source.peekText(left + 1 + 12));
    if (header.find(Math.min(left, header.regionEnd()))) {
      return header.start();
    }
    header = HEADER.matcher(endsHere(left) ? source.peekText(ByteSource.WINDOW) : "");
    return header.find() ? header.start() : -1;
  }

  /** Goes on into the next file, if its samples are of the same kind. */
  private boolean join(int ahead) throws IOException {
    source.skip(ahead);
    long start = source.position();
    WavReader next = new WavReader(source, name, options);
    if (next.walk() != type
        || next.channels != channels
        || !next.order.equals(order)
        || !next.provenance.sampleRateHz().equals(provenance.sampleRateHz())) {
      options
          .warnings()
          .accept(
              "the WAV file joined to it at byte "
                  + start
                  + " has another rate or coding, and is not read; decode the two apart");
      return false;
    }
    if (!joined) {
      options.warnings().accept("it holds WAV files joined end to end, which are read as one");
    }
    joined = true;
    end = next.end;
    return true;
  }

  private boolean endsHere(int left) throws IOException {
    return isEndOrChunk(left) || isEndOrChunk(left + 1);
  }

  private boolean isEndOrChunk(int ahead) throws IOException {
    String text = source.peekText(ahead + CHUNK_HEADER);
    if (text.length() < ahead + CHUNK_HEADER) {
      return true;
    }
    String id = text.substring(ahead, ahead + 4);
    long size = Integer.toUnsignedLong(need(ahead + CHUNK_HEADER).getInt(ahead + 4));
    long room = source.length().orElse(0) - source.position() - ahead - CHUNK_HEADER;
    return USUAL_LAST_CHUNKS.contains(id)
        || id.matches("[\\w ]{4}") && size <= Math.min(room, 1 << 20);
  }

  private ByteBuffer need(int count) throws IOException {
    ByteBuffer bytes = source.peek(count).order(order);
    if (bytes.limit() < count) {
      throw new InputException("it ends inside its WAV header, before any samples");
    }
    return bytes;
  }
}
