package org.pmrstack.io.file;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Optional;
import org.pmrstack.io.InputException;
import org.pmrstack.io.dmrd.DmrdPacket;
import org.pmrstack.io.dmrd.DmrdSource;

/**
 * Reads Homebrew DMRD packets. It finds each by its mark, so they may be 53 or 55 bytes long, and
 * lie among other packets or in the records of a packet capture, whose clock then dates them.
 */
final class DmrdReader extends FileInput implements DmrdSource {
  /** A capture's clock counts from 1970 only if it shows a year from 2001 to 2286. */
  private static final double MIN_EPOCH_SECONDS = 1e9;

  private static final double MAX_EPOCH_SECONDS = 1e10;

  private final PacketCapture capture;
  private long recordEnd;
  private double originSeconds = Double.NaN;
  private boolean found;

  DmrdReader(ByteSource source) throws IOException {
    super(source);
    capture = new PacketCapture(source);
  }

  @Override
  public boolean readInto(Sink sink) throws IOException {
    while (source.atLeast(DmrdPacket.MIN_BYTES).limit() >= DmrdPacket.MIN_BYTES) {
      if (source.position() >= recordEnd) {
        recordEnd = source.position() + capture.nextRecord();
        if (Double.isNaN(originSeconds)) {
          originSeconds = capture.epochSeconds().orElse(Double.NaN);
        }
      }
      ByteBuffer bytes = source.atLeast(DmrdPacket.MIN_BYTES);
      long left = recordEnd - source.position();
      int at = 0;
      for (; at < left && at + DmrdPacket.MIN_BYTES <= bytes.limit(); at++) {
        if (DmrdPacket.isAt(bytes, at) && at + DmrdPacket.MIN_BYTES <= left) {
          DmrdPacket packet = DmrdPacket.decode(bytes, at);
          source.skip(at + DmrdPacket.MIN_BYTES);
          found = true;
          capture
              .epochSeconds()
              .ifPresent(now -> sink.advanceTo(Math.min(MAX_EPOCH_SECONDS, now - originSeconds)));
          sink.accept(packet);
          return true;
        }
      }
      source.skip(at);
    }
    if (!found) {
      throw new InputException("it holds no Homebrew DMRD packet");
    }
    return false;
  }

  @Override
  public Optional<Instant> instantAt(double seconds) {
    return originSeconds >= MIN_EPOCH_SECONDS && originSeconds < MAX_EPOCH_SECONDS
        ? Optional.of(Instant.ofEpochMilli(Math.round(1000 * (originSeconds + seconds))))
        : Optional.empty();
  }
}
