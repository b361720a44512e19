package org.pmrstack.chip.sicomm.driver;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.pmrstack.chip.link.ByteLink;
import org.pmrstack.chip.sicomm.Field;
import org.pmrstack.chip.sicomm.FieldId;
import org.pmrstack.chip.sicomm.Packet;
import org.pmrstack.phy.Bits;

/**
 * Keeps a chip set up, and runs jobs on it in order. When the chip restarts or stops answering, the
 * open jobs are dropped, never repeated, and the set-up starts again.
 */
final class Session {
  /** A chip that has said nothing for so long is asked whether it is still there. */
  private static final double QUIET_SECONDS = 1;

  /** Who is told what the chip says. */
  interface Listener {
    void hear(List<Field> packet);

    /** The chip has lost its state, or the link has gone. */
    void failed(String cause);
  }

  private final PacketPort port;
  private final Options options;
  private final List<Packet> configuration;
  private final Listener listener;
  private final Deque<Job> jobs = new ArrayDeque<>();
  private boolean ready;
  private double lastHeard;
  private @Nullable String dead;

  Session(ByteLink link, Options options, List<Packet> configuration, Listener listener) {
    port = new PacketPort(link, options.firmware());
    this.options = options;
    this.configuration = configuration;
    this.listener = listener;
    setUp(options.bootBlock());
  }

  /** Whether the chip has taken all its settings. */
  boolean isReady() {
    return ready;
  }

  /** Whether it is ready, and has nothing to do. */
  boolean isIdle() {
    return ready && jobs.isEmpty();
  }

  void add(Job job) {
    jobs.add(job);
  }

  /** Queues a packet without which the chip is in an unknown state. */
  void require(Packet packet) {
    add(new RetriedCommand(options.firmware(), packet, options.replySeconds(), true));
  }

  /** Queues a packet that the chip is free to refuse. */
  CompletableFuture<Field> request(Packet packet) {
    RetriedCommand command =
        new RetriedCommand(options.firmware(), packet, options.replySeconds(), false);
    add(command);
    return command.answer();
  }

  /** Takes what has come, without waiting. */
  void receive(double seconds) {
    try {
      for (List<Field> packet : dead == null ? port.receive(seconds) : List.<List<Field>>of()) {
        lastHeard = seconds;
        if (packet.stream().anyMatch(PacketPort::isRestart)
            && !(jobs.peek() instanceof Handshake)) {
          fail("the chip has restarted");
        }
        for (Field field : packet) {
          if (!jobs.isEmpty()) {
            jobs.peek().hear(field);
          }
        }
        listener.hear(packet);
      }
    } catch (IOException e) {
      die(e);
    }
  }

  /** Sends what is due. */
  void send(double seconds) {
    if (dead != null) {
      if (!jobs.isEmpty()) {
        fail(dead);
      }
      return;
    }
    try {
      for (Job job; (job = jobs.peek()) != null && job.run(port, seconds); ) {
        jobs.remove(job);
      }
    } catch (Job.Failure e) {
      fail(String.valueOf(e.getMessage()));
    } catch (IOException e) {
      die(e);
    }
  }

  /** For how long the chip has said nothing. */
  double silence(double seconds) {
    return seconds - lastHeard;
  }

  /** Finds a cut link, or a restart whose announcement was lost, while there is nothing to send. */
  void checkIfQuiet(double seconds) {
    if (dead == null && jobs.isEmpty() && silence(seconds) > QUIET_SECONDS) {
      CompletableFuture<Field> mode =
          request(Packet.of(Packet.READ, Field.query(FieldId.WORK_MODE)));
      add(
          (unused, now) -> {
            if (!mode.isCompletedExceptionally()
                && Integer.valueOf(0).equals(mode.join().values().get("mode"))) {
              throw new Job.Failure("the chip has lost its settings");
            }
            return true;
          });
    }
  }

  /** Drops the jobs, tells the listener, and sets the chip up again. */
  void fail(String cause) {
    abortAll(cause);
    if (dead == null) {
      setUp(Bits.EMPTY);
    }
    listener.failed(cause);
  }

  /** Sends a last packet without waiting for its answer, and closes the link. */
  void close(Packet last) {
    boolean usable = dead == null && ready;
    dead = "the radio is closed";
    abortAll(dead);
    Closeable link = port::close;
    try (link) {
      if (usable) {
        port.send(last);
      }
    } catch (IOException e) {
      dead = String.valueOf(e.getMessage());
    }
  }

  private void die(IOException cause) {
    dead = "the link is lost: " + cause.getMessage();
    ready = false;
    fail(dead);
  }

  private void abortAll(String cause) {
    List<Job> dropped = List.copyOf(jobs);
    jobs.clear();
    dropped.forEach(job -> job.abort(cause));
  }

  private void setUp(Bits bootBlock) {
    ready = false;
    add(new Handshake(options, bootBlock));
    configuration.forEach(this::require);
    add(Job.of(() -> ready = true));
  }
}
