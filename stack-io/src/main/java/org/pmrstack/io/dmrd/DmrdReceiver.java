package org.pmrstack.io.dmrd;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.pmrstack.io.BurstReader;
import org.pmrstack.l3.DmrBurstReceiver;
import org.pmrstack.l3.event.LiveEvent;
import org.pmrstack.l3.event.SyncChange;
import org.pmrstack.l3.live.CallNumbers;

/**
 * Sorts a network's packets into streams, drops the copies that relays make, and decodes each
 * sender apart from the others. Without a clock, time is counted in the bursts of each slot.
 */
public final class DmrdReceiver implements DmrdSource.Sink {
  /** Beyond these, the one that has been silent longest is given up. */
  private static final int MAX_CONVERSATIONS = 256;

  private static final int MAX_ROUTES = 4096;

  /** Longer than a data packet waits for its retry. */
  private static final double CONVERSATION_SECONDS = 12;

  private static final double STREAM_SECONDS = 3;

  /** Without a clock, one slot may fall a superframe behind the other. */
  private static final double MAX_LAG_SECONDS = 0.36;

  private static final double TICK_SECONDS = 0.1;

  private final Consumer<LiveEvent> events;
  private final DmrBurstReceiver bare;
  private final Map<Parties, DmrdConversation> conversations = new LinkedHashMap<>(16, 1, true);
  private final Map<Route, Copy> routes = new LinkedHashMap<>(16, 1, true);
  private final Map<Integer, Double> slotFreeSeconds = new HashMap<>();
  private boolean timed;
  private double nowSeconds;
  private double tickSeconds;
  private long lastCallId;

  private record Parties(int repeater, int slot, int source, int target) {
    static Parties of(DmrdPacket packet) {
      return new Parties(packet.repeater(), packet.slot(), packet.source(), packet.target());
    }
  }

  /** One path over which a stream comes. */
  private record Route(Parties parties, int stream) {}

  private record Copy(PacketStream stream, long offset, boolean relayed) {}

  public DmrdReceiver(Consumer<LiveEvent> events) {
    this.events = events;
    bare = DmrBurstReceiver.live(numbered());
  }

  @Override
  public void accept(DmrdPacket packet) {
    double free = slotFreeSeconds.getOrDefault(packet.slot(), 0.0);
    double seconds = timed || nowSeconds - free > MAX_LAG_SECONDS ? nowSeconds : free;
    PacketStream.Arrival arrival = new PacketStream.Arrival(packet, seconds);
    Route route = new Route(Parties.of(packet), packet.stream());
    Copy copy = routes.get(route);
    if (copy == null) {
      copy = open(arrival);
      routes.put(route, copy);
    }
    copy.stream.accept(arrival, copy.offset, copy.relayed, timed);
    if (routes.size() > MAX_ROUTES) {
      removeEldest(routes).stream.drain();
    }
    if (conversations.size() > MAX_CONVERSATIONS) {
      removeEldest(conversations).flush();
    }
    tick();
  }

  @Override
  public void acceptBare(BurstReader.Burst burst) {
    bare.push(burst.bits(), burst.slot());
  }

  @Override
  public void advanceTo(double seconds) {
    timed = true;
    nowSeconds = Math.max(nowSeconds, seconds);
    tick();
  }

  /** Ends the input, and reports the calls that are open. */
  public void flush() {
    routes.values().forEach(copy -> copy.stream.drain());
    List.copyOf(conversations.values()).forEach(DmrdConversation::flush);
    conversations.clear();
    bare.flush();
  }

  private Copy open(PacketStream.Arrival arrival) {
    Copy relayed = null;
    for (Copy known : routes.values()) {
      OptionalLong offset =
          known.relayed ? OptionalLong.empty() : known.stream.offsetOfCopy(arrival);
      if (offset.isPresent()) {
        relayed = new Copy(known.stream, offset.getAsLong(), true);
      }
    }
    if (relayed != null) {
      return relayed;
    }
    DmrdConversation earlier = conversations.get(Parties.of(arrival.packet()));
    if (earlier != null) {
      earlier.drain();
    }
    return new Copy(new PacketStream(arrival.packet(), this::take), 0, false);
  }

  private void take(PacketStream stream, PacketStream.Arrival arrival, long lost) {
    DmrdConversation conversation =
        conversations.computeIfAbsent(Parties.of(stream.first()), parties -> newConversation());
    conversation.take(stream, arrival, lost, timed);
    if (!timed) {
      double free = conversation.freeSeconds();
      slotFreeSeconds.merge(stream.first().slot(), free, Math::max);
      nowSeconds = Math.max(nowSeconds, free - DmrdConversation.FRAME_SECONDS);
    }
  }

  /** Lets calls end, and forgets what is long over. */
  private void tick() {
    if (nowSeconds - tickSeconds < TICK_SECONDS) {
      return;
    }
    tickSeconds = nowSeconds;
    routes.values().forEach(copy -> copy.stream.advanceTo(tickSeconds));
    routes.values().removeIf(copy -> tickSeconds - copy.stream.lastSeconds() > STREAM_SECONDS);
    conversations.values().forEach(conversation -> conversation.advanceTo(tickSeconds));
    conversations.values().removeIf(this::flushIfOver);
  }

  private boolean flushIfOver(DmrdConversation conversation) {
    boolean over = tickSeconds - conversation.freeSeconds() > CONVERSATION_SECONDS;
    if (over) {
      conversation.flush();
    }
    return over;
  }

  /** A network has no signal to lock on. */
  private DmrdConversation newConversation() {
    Consumer<LiveEvent> numbered = numbered();
    return new DmrdConversation(
        event -> {
          if (!(event instanceof SyncChange)) {
            numbered.accept(event);
          }
        });
  }

  private Consumer<LiveEvent> numbered() {
    CallNumbers numbers = new CallNumbers();
    return event -> events.accept(numbers.renumber(event, () -> ++lastCallId));
  }

  private static <K, V> V removeEldest(Map<K, V> map) {
    Map.Entry<K, V> eldest = map.entrySet().iterator().next();
    V value = eldest.getValue();
    map.remove(eldest.getKey());
    return value;
  }
}
