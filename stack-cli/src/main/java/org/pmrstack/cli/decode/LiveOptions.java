package org.pmrstack.cli.decode;

import static org.pmrstack.cli.common.Failure.require;

import com.google.common.net.HostAndPort;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.pmrstack.cli.common.Failure;
import org.pmrstack.cli.common.Hertz;
import org.pmrstack.cli.common.InputOptions;
import org.pmrstack.cli.common.Terminal;
import org.pmrstack.io.Format;
import org.pmrstack.io.Input;
import org.pmrstack.io.ReadOptions;
import org.pmrstack.io.SampleReader;
import org.pmrstack.io.live.LiveReader;
import org.pmrstack.io.live.Tuning;
import picocli.CommandLine.Option;

/** A mixin: the flags of live sources, and the way to open a source that may be one. */
public final class LiveOptions {
  private static final Pattern ADDRESS = Pattern.compile("(?i)(udp|rtl[-_]?tcp):(?://)?([^/]*)/?");
  private static final String LOOPBACK = "127.0.0.1";

  @Option(
      names = "--live",
      description = "The pipe comes from a receiver: give wall-clock times, and never hold it up.")
  boolean live;

  @Option(
      names = "--frequency",
      paramLabel = "HZ",
      converter = Hertz.class,
      description = "The frequency to tune rtl_tcp to, such as 446.1M, or that of another input.")
  @Nullable Double frequencyHz;

  @Option(names = "--gain", paramLabel = "DB", description = "rtl_tcp's gain; else automatic.")
  @Nullable Double gainDb;

  @Option(names = "--ppm", paramLabel = "N", description = "rtl_tcp's crystal error; else its own.")
  @Nullable Integer ppm;

  /** Whether a follower sets the frequency, and not the connection. */
  boolean steered;

  private final Terminal terminal;

  LiveOptions(Terminal terminal) {
    this.terminal = terminal;
  }

  /** Whether these inputs are a live source, which must then be the only one. */
  public boolean isLive(List<String> names) {
    boolean any = live || names.stream().anyMatch(name -> ADDRESS.matcher(name).matches());
    require(!any || names.size() == 1, "a live source has no end, so give it alone");
    require(
        frequencyHz == null || frequencyHz >= 1e4 && frequencyHz < 1e12,
        "--frequency must be 10 kHz to 1000 GHz, as 446.1M is");
    Matcher address = ADDRESS.matcher(names.get(0));
    require(
        gainDb == null && (ppm == null || ppm == 0) || address.matches() && !isUdp(address),
        "--gain and --ppm tune a receiver; give rtl_tcp://HOST:PORT as the input");
    return any;
  }

  public OptionalDouble centreHz(Input input) {
    return frequencyHz == null ? input.centreHz() : OptionalDouble.of(frequencyHz);
  }

  public Input open(String name, InputOptions inputs, boolean wideband) throws IOException {
    Matcher address = ADDRESS.matcher(name);
    if (!address.matches()) {
      Input input = inputs.open(name);
      if (!live) {
        return input;
      }
      if (input instanceof SampleReader samples) {
        return LiveReader.of(samples, inputs.readOptions(name).warnings());
      }
      input.close();
      throw new Failure("--live is for samples; symbols are decoded as they come without it");
    }
    boolean udp = isUdp(address);
    InetSocketAddress socket =
        socket(address.group(2), udp ? LiveReader.GQRX_PORT : LiveReader.RTL_TCP_PORT);
    ReadOptions options = inputs.readOptions(name);
    Input input = udp ? udp(socket, options) : rtlTcp(socket, options, wideband);
    terminal.note(
        (udp ? "listening on " : "connected to ")
            + HostAndPort.fromParts(socket.getHostString(), socket.getPort())
            + "; Ctrl-C ends");
    return input;
  }

  private static Input udp(InetSocketAddress local, ReadOptions options) throws IOException {
    return options.format().equals(Optional.of(Format.DMRD))
        ? LiveReader.udpDmrd(local)
        : LiveReader.udp(local, options);
  }

  private LiveReader rtlTcp(InetSocketAddress server, ReadOptions options, boolean wideband)
      throws IOException {
    Tuning tuning =
        new Tuning(optional(steered ? null : frequencyHz), optional(gainDb), ppm == null ? 0 : ppm);
    LiveReader reader =
        wideband || steered
            ? LiveReader.rtlTcpBand(server, tuning, options)
            : LiveReader.rtlTcp(server, tuning, options);
    if (ppm != null && ppm == 0) {
      reader.clearCorrection();
    }
    return reader;
  }

  /** Sums up what a live source lost. */
  public void reportLosses(Input input) {
    if (input instanceof LiveReader source && source.overruns() > 0) {
      terminal.warn(
          String.format(
              Locale.ROOT,
              "overruns: %d, in which %.1f s were lost; try --protocol, --effort fast or a lower rate",
              source.overruns(),
              source.droppedSamples() / source.sampleRateHz()));
    }
  }

  /** HOST:PORT, where either may be left out and a bare number is the port. */
  static InetSocketAddress socket(String text, int defaultPort) {
    HostAndPort parts;
    try {
      parts = HostAndPort.fromString(text.matches("\\d+") ? ":" + text : text);
    } catch (IllegalArgumentException e) {
      throw new Failure("'" + text + "' is not HOST:PORT with a port up to 65535");
    }
    String host = parts.getHost().isEmpty() ? LOOPBACK : parts.getHost();
    return new InetSocketAddress(host, parts.getPortOrDefault(defaultPort));
  }

  static boolean isRtlTcp(String name) {
    Matcher address = ADDRESS.matcher(name);
    return address.matches() && !isUdp(address);
  }

  private static boolean isUdp(Matcher address) {
    return address.group(1).equalsIgnoreCase("udp");
  }

  private static OptionalDouble optional(@Nullable Double value) {
    return value == null ? OptionalDouble.empty() : OptionalDouble.of(value);
  }
}
