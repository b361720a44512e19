package org.pmrstack.cli.common;

import java.io.IOException;
import java.nio.channels.ClosedChannelException;
import java.util.Optional;
import java.util.function.Consumer;
import org.pmrstack.io.BurstReader;
import org.pmrstack.io.Input;
import org.pmrstack.io.SampleReader;
import org.pmrstack.io.SymbolReader;
import org.pmrstack.l3.DmrBurstReceiver;
import org.pmrstack.l3.Receiver;
import org.pmrstack.l3.SymbolReceiver;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.SampleSink;

/** Runs an input to its end through the receiver that suits it. */
public final class Decoding {
  private static final int BLOCK_VALUES = 1 << 14;

  /** Moves one block from an input to a receiver; false at the end. */
  private interface Step {
    boolean run() throws IOException;
  }

  private final Input input;
  private final Runnable afterBlock;
  private SampleSink tap = (values, offset, count) -> {};

  /**
   * Prepares to read an input.
   *
   * @param afterBlock called as the work goes on, as for showing progress
   */
  public Decoding(Input input, Runnable afterBlock) {
    this.input = input;
    this.afterBlock = afterBlock;
  }

  /** Gives each block of samples to another sink too, after the receiver has had it. */
  public Decoding alsoFeeding(SampleSink sink) {
    tap = tap.andThen(sink);
    return this;
  }

  /** Decodes the whole input. Open calls are reported even if reading fails part-way. */
  public void run(ReceiverOptions options, Consumer<Event> events) throws IOException {
    run(options, Receiver.builder(), events);
  }

  /** The same, with more settings for a receiver of samples. */
  public void run(ReceiverOptions options, Receiver.Builder settings, Consumer<Event> events)
      throws IOException {
    if (input instanceof SampleReader samples) {
      Receiver receiver =
          settings
              .sampleRateHz(samples.sampleRateHz())
              .input(samples.kind())
              .protocols(options.protocols())
              .effort(options.effort())
              .whitening(options.whitening())
              .build(events);
      feed(samples, receiver, receiver::flush);
    } else if (input instanceof SymbolReader symbols) {
      SymbolReceiver receiver =
          new SymbolReceiver(options.protocols(), options.whitening(), events);
      repeat(() -> hand(symbols.read(), receiver::push), receiver::flush);
    } else if (input instanceof BurstReader bursts) {
      Failure.require(
          options.protocols().contains(Protocol.DMR), "bursts are DMR's; leave --protocol out");
      DmrBurstReceiver receiver = new DmrBurstReceiver(events);
      repeat(
          () -> hand(bursts.read(), burst -> receiver.push(burst.bits(), burst.slot())),
          receiver::flush);
    }
  }

  /** Pushes all the samples to any sink, and then flushes it. */
  public void feed(SampleReader samples, SampleSink sink, Runnable flush) throws IOException {
    float[] block = new float[BLOCK_VALUES];
    SampleSink both = sink.andThen(tap);
    repeat(
        () -> {
          int count = samples.read(block);
          both.push(block, 0, Math.max(0, count));
          return count >= 0;
        },
        flush);
  }

  private static <T> boolean hand(Optional<T> next, Consumer<T> receiver) {
    next.ifPresent(receiver);
    return next.isPresent();
  }

  private void repeat(Step step, Runnable flush) throws IOException {
    try {
      while (step.run()) {
        afterBlock.run();
      }
    } catch (IOException e) {
      // Ctrl-C closes the input, which is then simply at its end.
      if (!(e instanceof ClosedChannelException)) {
        flush.run();
        throw e;
      }
    }
    flush.run();
  }
}
