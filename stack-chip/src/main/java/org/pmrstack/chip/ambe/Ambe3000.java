package org.pmrstack.chip.ambe;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Shorts;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;
import org.pmrstack.chip.link.ByteLink;
import org.pmrstack.chip.link.LinkClock;
import org.pmrstack.chip.link.Links;
import org.pmrstack.l2.voice.VoiceCoding;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.Vocoder;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/**
 * DVSI's AMBE-3000 as a vocoder: a ThumbDV on a serial port, or an AMBEserver over UDP. It has been
 * tested against a stand-in, and has not met the device.
 */
public final class Ambe3000 implements Vocoder {
  private static final int BAUD = 460_800;
  private static final int SERVER_PORT = 2460;
  private static final int TRIES = 3;
  private static final int MAX_STALE_READS = 64;
  private static final Duration REPLY_TIME = Duration.ofMillis(500);
  private static final float FULL_SCALE = 32_768;

  /** A packet is 61, the length of its fields in two bytes, its type, and the fields. */
  private static final byte START = 0x61;

  private static final int HEADER_BYTES = 4;
  private static final int MAX_FIELD_BYTES = 400;

  /** Each kind of packet, by its type and the bytes with which its fields start. */
  private enum Kind {
    RESET("0033", 0),
    READY("0039", 0),
    /** Entry 33 of the rate table: 2450 bit/s of speech and 1150 of FEC. */
    SET_RATE("000921", 0),
    RATE_SET("0009", 1),
    CHANNEL("010148", VoiceCoding.CODED_BITS / 8),
    SPEECH("0200a0", 2 * FRAME_SAMPLES);

    final byte[] opening;
    final int dataBytes;

    Kind(String opening, int dataBytes) {
      this.opening = HexFormat.of().parseHex(opening);
      this.dataBytes = dataBytes;
    }
  }

  private final ByteLink link;
  private final LinkClock clock;
  private final byte[] chunk = new byte[1024];
  private final ByteBuffer held = ByteBuffer.allocate(2 * chunk.length);

  private Ambe3000(ByteLink link, LinkClock clock) {
    this.link = link;
    this.clock = clock;
  }

  /**
   * Opens a serial port such as {@code /dev/ttyUSB0}, at 460,800 baud unless {@code @230400}
   * follows, or {@code udp:HOST}, at port 2460 unless {@code :PORT} follows.
   */
  public static Ambe3000 open(String name) throws IOException {
    boolean portless = name.startsWith("udp:") && !name.matches("udp:.+:\\d+");
    return open(Links.open(portless ? name + ":" + SERVER_PORT : name, BAUD), LinkClock.SYSTEM);
  }

  /** Resets the device on this link, and closes the link if it does not answer. */
  public static Ambe3000 open(ByteLink link, LinkClock clock) throws IOException {
    Ambe3000 device = new Ambe3000(link, clock);
    try {
      device.reset();
      return device;
    } catch (IOException e) {
      link.close();
      throw e;
    }
  }

  @Override
  public float[] decode(VoiceFrame frame) throws IOException {
    ByteBuffer samples = exchange(Kind.CHANNEL, VoiceCoding.encode(frame).toBytes(), Kind.SPEECH);
    float[] speech = new float[FRAME_SAMPLES];
    for (int i = 0; i < speech.length; i++) {
      speech[i] = samples.getShort() / FULL_SCALE;
    }
    return speech;
  }

  @Override
  public boolean canEncode() {
    return true;
  }

  @Override
  public VoiceFrame encode(float[] speech) throws IOException {
    checkArgument(speech.length == FRAME_SAMPLES, "a frame is 160 samples, not %s", speech.length);
    ByteBuffer samples = ByteBuffer.allocate(Kind.SPEECH.dataBytes);
    for (float sample : speech) {
      samples.putShort(Shorts.saturatedCast(Math.round(sample * FULL_SCALE)));
    }
    byte[] coded = exchange(Kind.SPEECH, samples.array(), Kind.CHANNEL).array();
    return VoiceCoding.decode(SoftBits.of(Bits.fromBytes(coded))).value();
  }

  @Override
  public void reset() throws IOException {
    exchange(Kind.RESET, new byte[0], Kind.READY);
    int status = exchange(Kind.SET_RATE, new byte[0], Kind.RATE_SET).get();
    if (status != 0) {
      throw new IOException("the AMBE-3000 refuses the half rate, with code " + (status & 0xff));
    }
  }

  @Override
  public void close() throws IOException {
    link.close();
  }

  /** Answers carry no number, so a late one to an earlier try is thrown away first. */
  private ByteBuffer exchange(Kind request, byte[] data, Kind answer) throws IOException {
    int length = request.opening.length - 1 + data.length;
    ByteBuffer packet = ByteBuffer.allocate(HEADER_BYTES + length);
    packet.put(START).putShort((short) length).put(request.opening).put(data);
    for (int i = 0; i < TRIES; i++) {
      int staleReads = 0;
      while (staleReads < MAX_STALE_READS && link.read(chunk, Duration.ZERO) > 0) {
        staleReads++;
      }
      held.clear();
      link.write(packet.array());
      long start = clock.nanos();
      for (long left; (left = REPLY_TIME.toNanos() - (clock.nanos() - start)) > 0; ) {
        held.put(chunk, 0, link.read(chunk, Duration.ofNanos(left)));
        byte[] found = find(answer);
        if (found != null) {
          return ByteBuffer.wrap(found);
        }
      }
    }
    throw new IOException("the AMBE-3000 does not answer; check its port and baud rate");
  }

  /**
   * The data of the first whole packet of this kind. Any further fields, as parity, are ignored.
   */
  private byte @Nullable [] find(Kind kind) {
    byte[] bytes = held.array();
    int from = HEADER_BYTES - 1;
    int to = from + kind.opening.length;
    for (int at = 0; at + to <= held.position(); at++) {
      int end = at + HEADER_BYTES + held.getShort(at + 1);
      if (bytes[at] == START
          && Arrays.equals(bytes, at + from, at + to, kind.opening, 0, kind.opening.length)
          && end >= at + to + kind.dataBytes
          && end <= held.position()) {
        return Arrays.copyOfRange(bytes, at + to, at + to + kind.dataBytes);
      }
    }
    held.flip().position(Math.max(0, held.limit() - HEADER_BYTES - MAX_FIELD_BYTES)).compact();
    return null;
  }
}
