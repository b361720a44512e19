package org.pmrstack.l3.live;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pmrstack.phy.SampleSink;

/**
 * Keeps what listeners throw from unwinding a receiver half-way through its work. The first failure
 * is kept, and thrown once the work is done.
 */
public final class ListenerGuard {
  private @Nullable Throwable failure;

  public <T> Consumer<T> around(Consumer<T> listener) {
    return value -> {
      try {
        listener.accept(value);
      } catch (Throwable thrown) {
        keep(thrown);
      }
    };
  }

  public SampleSink aroundSink(SampleSink sink) {
    return (values, offset, count) -> {
      try {
        sink.push(values, offset, count);
      } catch (Throwable thrown) {
        keep(thrown);
      }
    };
  }

  /** Throws the failure that was kept, if there is one, and forgets it. */
  public void rethrow() {
    Throwable kept = failure;
    if (kept != null) {
      failure = null;
      ListenerGuard.<RuntimeException>raise(kept);
    }
  }

  private void keep(Throwable thrown) {
    failure = failure == null ? thrown : failure;
  }

  /** As it is: a listener in Kotlin or Scala can throw a checked exception. */
  @SuppressWarnings("unchecked")
  private static <T extends Throwable> void raise(Throwable thrown) throws T {
    throw (T) thrown;
  }
}
