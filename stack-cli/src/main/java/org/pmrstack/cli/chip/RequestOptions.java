package org.pmrstack.cli.chip;

import java.io.IOException;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.pmrstack.cli.common.Failure;
import org.pmrstack.cli.common.Interruption;
import org.pmrstack.cli.common.Terminal;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.radio.Destination;
import org.pmrstack.l3.radio.Outcome;
import org.pmrstack.l3.radio.Radio;
import org.pmrstack.l3.radio.RadioEvent;
import org.pmrstack.l3.radio.RadioSettings;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A mixin: who calls whom on a chip, and the way to see one request through. */
@SuppressWarnings("NullAway.Init")
final class RequestOptions {
  private static final int EXIT_NOT_SENT = 1;

  @Mixin LinkOptions link;

  @Option(names = "--source", paramLabel = "N", required = true, description = "Your own address.")
  int source;

  @Option(names = "--target", paramLabel = "N", description = "The called address.")
  @Nullable Integer target;

  @Option(names = "--group", description = "The target is a group.")
  boolean group;

  @Option(names = "--confirmed", description = "Ask the called radio for an answer.")
  boolean confirmed;

  @Mixin ChannelFlags channel;

  private final Terminal terminal;

  RequestOptions(Terminal terminal) {
    this.terminal = terminal;
  }

  /** Prints how the request ends, and returns the exit code. Ctrl-C stops the transmitter. */
  int run(BiFunction<Radio, Destination, CompletableFuture<Outcome>> request) throws IOException {
    RadioSettings settings = channel.settings(link, source).build();
    Destination to = destination();
    channel.tune(link, true);
    try (Interruption interruption = Interruption.arm(terminal);
        LogOutput log = link.openLog();
        Radio radio = link.open(settings, log)) {
      interruption.watch(radio::close);
      radio.addListener(
          event -> {
            if (event instanceof RadioEvent.Fault fault) {
              terminal.warn(fault.cause());
            }
          });
      Outcome outcome = request.apply(radio, to).join();
      terminal.println(outcome.name().toLowerCase(Locale.ROOT));
      return outcome == Outcome.SENT || outcome == Outcome.CONFIRMED ? 0 : EXIT_NOT_SENT;
    } catch (UnsupportedOperationException e) {
      throw new Failure(link.chip + ": " + e.getMessage());
    }
  }

  private Destination destination() {
    Protocol protocol = link.protocol;
    if (protocol == Protocol.ANALOG || protocol == Protocol.DCR || protocol == Protocol.T102) {
      Failure.require(target == null, protocol.id() + " has no addresses; leave --target out");
      return Destination.everyone();
    }
    if (target == null) {
      throw new Failure("give --target, and --group if it is one");
    }
    Destination to = group ? Destination.group(target) : Destination.individual(target);
    return confirmed ? to.confirmed() : to;
  }
}
