package org.pmrstack.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import org.pmrstack.l3.Receiver;
import org.pmrstack.l3.event.Event;
import org.pmrstack.phy.SampleKind;

/** Feeds white noise, as IQ and as audio, to a receiver of all systems. Any event is a fault. */
public final class NoiseTrial {
  private static final int RATE_HZ = 48_000;

  private NoiseTrial() {}

  /** Takes the minutes of noise, ten hours by default. Exits with 1 if anything was reported. */
  public static void main(String[] arguments) {
    int minutes = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 600;
    int events = Arrays.stream(SampleKind.values()).parallel().mapToInt(k -> run(k, minutes)).sum();
    System.exit(events == 0 ? 0 : 1);
  }

  private static int run(SampleKind kind, int minutes) {
    List<Event> events = new ArrayList<>();
    Receiver receiver = Receiver.builder().sampleRateHz(RATE_HZ).input(kind).build(events::add);
    SplittableRandom random = new SplittableRandom(1);
    float[] second = new float[RATE_HZ * kind.valuesPerSample()];
    for (int elapsed = 0; elapsed < 60 * minutes; elapsed++) {
      for (int i = 0; i < second.length; i++) {
        second[i] = (float) (0.2 * random.nextGaussian());
      }
      receiver.push(second, 0, second.length);
    }
    receiver.flush();
    events.forEach(System.out::println);
    System.out.printf(Locale.ROOT, "%s: %d events in %d minutes%n", kind, events.size(), minutes);
    return events.size();
  }
}
