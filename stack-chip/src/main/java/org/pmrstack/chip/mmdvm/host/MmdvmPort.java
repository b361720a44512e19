package org.pmrstack.chip.mmdvm.host;

import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.pmrstack.chip.internal.Polling;
import org.pmrstack.chip.link.ByteLink;
import org.pmrstack.chip.link.LinkClock;
import org.pmrstack.chip.log.Side;
import org.pmrstack.chip.mmdvm.wire.MmdvmFrame;
import org.pmrstack.chip.mmdvm.wire.MmdvmHunter;
import org.pmrstack.chip.mmdvm.wire.MmdvmMessage;
import org.pmrstack.chip.mmdvm.wire.MmdvmType;

/** The host's end of a link: messages out, and those that a modem can have sent in. */
public final class MmdvmPort implements Closeable {
  /** That of hotspots. The MMDVM firmware is usually built for 460,800. */
  public static final int BAUD = 115_200;

  /** Opening its serial port resets many a board, which then takes 2 s to start. */
  private static final double START_SECONDS = 3;

  private static final double RETRY_SECONDS = 0.25;

  /** A frame that has not come whole in this time had a damaged length. */
  private static final double FRAME_SECONDS = 0.1;

  /** A board that floods the link must not keep the driver from its timers. */
  private static final int MAX_READS = 64;

  private final ByteLink link;
  private final LinkClock clock;
  private final long epochNanos;
  private final byte[] buffer = new byte[2048];
  private final List<MmdvmMessage> received = new ArrayList<>();
  private final MmdvmHunter hunter =
      new MmdvmHunter(
          new MmdvmHunter.Taker() {
            @Override
            public void take(MmdvmFrame frame) {
              received.add(MmdvmMessage.decode(frame));
            }

            @Override
            public boolean believes(int type, int payloadBytes) {
              return MmdvmType.of(type).filter(t -> t.fits(Side.CHIP, payloadBytes)).isPresent();
            }
          });
  private double wholeSeconds;

  public MmdvmPort(ByteLink link, LinkClock clock) {
    this.link = link;
    this.clock = clock;
    epochNanos = clock.nanos();
  }

  /** The time since the port was made. */
  public double seconds() {
    return (clock.nanos() - epochNanos) / 1e9;
  }

  /** Asks who is there, which changes nothing on the board. */
  public MmdvmMessage.Version identify() throws IOException {
    double end = seconds() + START_SECONDS;
    String cause = "no MMDVM answers";
    for (double next = 0; seconds() < end; pause()) {
      if (seconds() >= next) {
        if (next > 0) {
          unblock();
        }
        next = seconds() + RETRY_SECONDS;
        send(MmdvmFrame.of(MmdvmType.GET_VERSION));
      }
      for (MmdvmMessage message : receive()) {
        if (message instanceof MmdvmMessage.Version version) {
          return version;
        } else if (message.toFrame().is(MmdvmType.GET_VERSION)) {
          cause = "the MMDVM speaks protocol version " + message.toFrame().at(3) + ", not 1 or 2";
        }
      }
    }
    throw new IOException(cause);
  }

  @Override
  public void close() throws IOException {
    link.close();
  }

  void pause() {
    clock.sleep(Polling.PERIOD);
  }

  void send(MmdvmFrame frame) throws IOException {
    link.write(frame.toBytes());
  }

  /**
   * Frees a modem that waits for the rest of a frame whose length was damaged, as only its watchdog
   * would otherwise. Between frames it skips these bytes.
   */
  void unblock() throws IOException {
    link.write(new byte[256]);
  }

  /** What has come since the last call. */
  List<MmdvmMessage> receive() throws IOException {
    int count;
    int reads = 0;
    boolean wasWhole = hunter.heldBytes() == 0;
    do {
      count = link.read(buffer, Duration.ZERO);
      hunter.accept(buffer, count);
    } while (count > 0 && ++reads < MAX_READS);
    if (wasWhole || !received.isEmpty()) {
      wholeSeconds = seconds();
    } else if (seconds() - wholeSeconds > FRAME_SECONDS) {
      hunter.discard(lost -> {});
    }
    List<MmdvmMessage> messages = List.copyOf(received);
    received.clear();
    return messages;
  }
}
