package org.pmrstack.io.live;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pmrstack.io.BurstReader;
import org.pmrstack.io.Format;
import org.pmrstack.io.Input;
import org.pmrstack.io.InputException;
import org.pmrstack.io.ReadOptions;
import org.pmrstack.io.SampleReader;
import org.pmrstack.l3.follow.SdrTuner;
import org.pmrstack.phy.SampleKind;

/**
 * Samples from a receiver that does not wait. A thread of its own takes them as they come, notes
 * the wall-clock time, and drops and counts those for which the caller is too slow.
 *
 * <p>While the source is quiet, as behind a closed squelch, silence is read in its place, so that
 * calls still end. Closing it ends the input after the samples that have already come.
 */
public final class LiveReader implements SampleReader {
  /** The port to which gqrx sends audio. */
  public static final int GQRX_PORT = 7355;

  /** The port on which rtl_tcp listens. */
  public static final int RTL_TCP_PORT = 1234;

  private static final double GQRX_RATE_HZ = 48_000;

  /** The lowest round rate that an RTL-SDR gives, and ample for one channel. */
  private static final double RTL_RATE_HZ = 240_000;

  /** Outside a 25 kHz channel, and such that no channel on the 12.5 kHz raster mirrors onto it. */
  private static final double BESIDE_HZ = 15_625;

  /** A shorter wait is more likely a network's than a squelch's, and its samples yet to come. */
  private static final Duration QUIET = Duration.ofMillis(1500);

  private static final Duration DEAD_LINE = Duration.ofSeconds(5);
  private static final double BACKLOG_SECONDS = 30;
  private static final int MAX_BACKLOG_VALUES = 1 << 22;

  private final SampleReader source;
  private final OptionalDouble centreHz;
  private final Backlog backlog;
  private @Nullable SdrTuner tuner;
  private @Nullable RtlTcpStream line;

  LiveReader(SampleReader source, OptionalDouble centreHz, Backlog backlog) {
    this.source = source;
    this.centreHz = centreHz;
    this.backlog = backlog;
  }

  /** Takes over a reader of a pipe, such as that from rtl_fm. */
  public static LiveReader of(SampleReader source, Consumer<String> warnings) {
    return start(source, source.centreHz(), warnings);
  }

  /** Listens for raw samples in datagrams: by default gqrx's, which are s16 at 48 kHz. */
  public static LiveReader udp(InetSocketAddress local, ReadOptions options) throws IOException {
    Format format = options.format().orElse(Format.S16);
    if (format.rawKind().isEmpty()) {
      throw new InputException("datagrams hold raw samples, not " + format.id());
    }
    double rateHz = options.sampleRateHz().orElse(GQRX_RATE_HZ);
    SampleReader source = raw(new DatagramStream(local, format, options), format, rateHz, options);
    return of(source, options.warnings());
  }

  /** Listens for Homebrew DMRD packets in datagrams, which the wall clock dates. */
  public static BurstReader udpDmrd(InetSocketAddress local) throws IOException {
    return DmrdListener.open(local);
  }

  /**
   * Connects to an rtl_tcp server to hear one channel, by default at 240,000 samples a second. The
   * tuner is set a little above it, clear of its own DC spike, and the samples are shifted back. A
   * line that later drops or falls silent is connected and tuned again, for as long as it takes.
   */
  public static LiveReader rtlTcp(InetSocketAddress server, Tuning tuning, ReadOptions options)
      throws IOException {
    if (tuning.centreHz().isEmpty()) {
      return rtlTcpBand(server, tuning, options);
    }
    double channelHz = tuning.centreHz().getAsDouble();
    double aboveHz = channelHz + BESIDE_HZ < Tuning.MAX_HZ ? BESIDE_HZ : -BESIDE_HZ;
    Tuning beside =
        new Tuning(OptionalDouble.of(channelHz + aboveHz), tuning.gainDb(), tuning.correctionPpm());
    RtlTcpStream line = connect(server, beside, options);
    SampleReader source = new ShiftedReader(samplesOf(line, options), aboveHz);
    LiveReader reader = start(source, tuning.centreHz(), options.warnings());
    reader.line = line;
    return reader;
  }

  /**
   * As {@link #rtlTcp}, for a wideband receiver: the tuner is set to the frequency itself. A shift
   * would wrap the band's edge, and hide that the samples clip.
   */
  public static LiveReader rtlTcpBand(InetSocketAddress server, Tuning tuning, ReadOptions options)
      throws IOException {
    RtlTcpStream line = connect(server, tuning, options);
    LiveReader reader = start(samplesOf(line, options), tuning.centreHz(), options.warnings());
    reader.line = line;
    reader.tuner =
        centreHz -> {
          line.tune(centreHz);
          return reader.backlog.waitingSeconds();
        };
    return reader;
  }

  /**
   * The way to move the tuner, if this came from {@link #rtlTcpBand}. {@link #centreHz} stays the
   * frequency that it was opened with.
   */
  public Optional<SdrTuner> tuner() {
    return Optional.ofNullable(tuner);
  }

  /**
   * Sets rtl_tcp's correction to 0 ppm. A {@link Tuning} with 0 leaves the server with the one that
   * it was started with, or that its last client gave it.
   */
  public void clearCorrection() {
    if (line != null) {
      line.clearCorrection();
    }
  }

  @Override
  public SampleKind kind() {
    return source.kind();
  }

  @Override
  public double sampleRateHz() {
    return source.sampleRateHz();
  }

  @Override
  public OptionalDouble centreHz() {
    return centreHz;
  }

  @Override
  public Optional<Instant> instantAt(double seconds) {
    return backlog.instantAt(seconds);
  }

  @Override
  public int read(float[] values) throws IOException {
    try {
      return backlog.take(values);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException();
    }
  }

  /** How often samples came with no room for them. */
  public long overruns() {
    return backlog.overruns();
  }

  /** The samples lost in those overruns. */
  public long droppedSamples() {
    return backlog.droppedSamples();
  }

  @Override
  public void close() throws IOException {
    backlog.end(null);
    source.close();
  }

  private static RtlTcpStream connect(InetSocketAddress server, Tuning tuning, ReadOptions options)
      throws IOException {
    if (options.format().orElse(Format.CU8) != Format.CU8 || options.stereo().isPresent()) {
      throw new InputException("rtl_tcp always sends IQ as cu8");
    }
    return RtlTcpStream.connect(server, tuning, rtlRateHz(options), DEAD_LINE, options.warnings());
  }

  private static SampleReader samplesOf(RtlTcpStream line, ReadOptions options) throws IOException {
    return raw(line, Format.CU8, rtlRateHz(options), options);
  }

  private static double rtlRateHz(ReadOptions options) {
    return (double) Math.round(options.sampleRateHz().orElse(RTL_RATE_HZ));
  }

  private static SampleReader raw(
      InputStream stream, Format format, double rateHz, ReadOptions options) throws IOException {
    return (SampleReader) Input.open(stream, options.withFormat(format).withSampleRateHz(rateHz));
  }

  private static LiveReader start(
      SampleReader source, OptionalDouble centreHz, Consumer<String> warnings) {
    int samples =
        (int)
            Math.min(
                BACKLOG_SECONDS * source.sampleRateHz(),
                (double) MAX_BACKLOG_VALUES / source.kind().valuesPerSample());
    // IQ has no squelch. What a stall holds up will still come, and silence would push it late.
    Duration quiet = source.kind() == SampleKind.IQ ? DEAD_LINE : QUIET;
    Backlog backlog = new Backlog(source.kind(), source.sampleRateHz(), samples, quiet);
    return new LiveReader(source, centreHz, backlog).start(warnings);
  }

  LiveReader start(Consumer<String> warnings) {
    Thread thread = new Thread(() -> pump(warnings), "pmr-live-input");
    thread.setDaemon(true);
    thread.start();
    return this;
  }

  private void pump(Consumer<String> warnings) {
    float[] block = new float[1 << 14];
    long nextWarning = 1;
    try {
      for (int count = source.read(block); count >= 0; count = source.read(block)) {
        backlog.put(block, count);
        if (backlog.overruns() == nextWarning) {
          warnings.accept(
              "overrun " + nextWarning + ": decoding is too slow, and samples are lost");
          nextWarning *= 10;
        }
      }
      backlog.end(null);
    } catch (IOException e) {
      backlog.end(e);
    } catch (InterruptedException | RuntimeException | OutOfMemoryError e) {
      backlog.end(new IOException(e));
    }
  }
}
