package org.pmrstack.io.live;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import com.google.common.primitives.Bytes;
import com.google.common.util.concurrent.Uninterruptibles;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;
import org.pmrstack.io.InputException;

/** The cu8 samples of an rtl_tcp server, in whole pairs, over as many connections as it takes. */
final class RtlTcpStream extends BlockStream {
  private static final int GREETING_BYTES = 12;
  private static final byte SET_FREQUENCY = 1;
  private static final byte SET_RATE = 2;
  private static final byte SET_MANUAL_GAIN = 3;
  private static final byte SET_GAIN = 4;
  private static final byte SET_CORRECTION = 5;
  private static final long FIRST_RETRY_MILLIS = 100;
  private static final long LAST_RETRY_MILLIS = 5000;

  private final InetSocketAddress server;
  private byte[] commands;
  private final int timeoutMillis;
  private final Consumer<String> warnings;
  private final CountDownLatch closed = new CountDownLatch(1);
  private final byte[] bytes = new byte[1 << 14];
  private volatile Socket socket = new Socket();

  /** The last change of frequency, which a new connection must be told too. */
  private byte[] moved = {};

  private RtlTcpStream(
      InetSocketAddress server, byte[] commands, Duration timeout, Consumer<String> warnings) {
    this.server = server;
    this.commands = commands;
    this.timeoutMillis = (int) timeout.toMillis();
    this.warnings = warnings;
  }

  /** Fails at once if there is no server, as the address is then most likely wrong. */
  static RtlTcpStream connect(
      InetSocketAddress server,
      Tuning tuning,
      double rateHz,
      Duration timeout,
      Consumer<String> warnings)
      throws IOException {
    RtlTcpStream stream = new RtlTcpStream(server, commands(tuning, rateHz), timeout, warnings);
    try {
      stream.open();
    } catch (IOException e) {
      stream.close();
      throw new InputException(cause(e));
    }
    if (!(rateHz > 225_000 && rateHz <= 300_000 || rateHz > 900_000 && rateHz <= 3_200_000)) {
      warnings.accept(
          "an RTL-SDR takes only the rates 225,001 to 300,000 and 900,001 to 3,200,000");
    }
    return stream;
  }

  @Override
  ByteBuffer nextBlock() throws IOException {
    try {
      return receive();
    } catch (IOException e) {
      checkOpen();
      warnings.accept(cause(e) + "; reconnecting");
      return reconnect();
    }
  }

  @Override
  public void close() throws IOException {
    closed.countDown();
    socket.close();
  }

  /** Changes the frequency. If the line is down, that happens when it is up again. */
  synchronized void tune(long centreHz) {
    long limitedHz = Math.max(0, Math.min((long) Tuning.MAX_HZ - 1, centreHz));
    moved = ByteBuffer.allocate(5).put(SET_FREQUENCY).putInt((int) limitedHz).array();
    send(moved);
  }

  /** A server keeps the correction that it was last given, by whichever client. */
  synchronized void clearCorrection() {
    byte[] command = ByteBuffer.allocate(5).put(SET_CORRECTION).putInt(0).array();
    commands = Bytes.concat(commands, command);
    send(command);
  }

  private void send(byte[] command) {
    try {
      socket.getOutputStream().write(command);
    } catch (IOException e) {
      // The reading thread sees the same failure, says so, and connects again.
      return;
    }
  }

  private void open() throws IOException {
    socket.close();
    socket = new Socket();
    if (closed.getCount() == 0) {
      socket.close();
    }
    socket.connect(server, timeoutMillis);
    socket.setSoTimeout(timeoutMillis);
    byte[] greeting = socket.getInputStream().readNBytes(GREETING_BYTES);
    if (greeting.length < GREETING_BYTES || !new String(greeting, US_ASCII).startsWith("RTL0")) {
      throw new IOException("the server did not greet as rtl_tcp does");
    }
    socket.setTcpNoDelay(true);
    synchronized (this) {
      socket.getOutputStream().write(Bytes.concat(commands, moved));
    }
  }

  /** Half a pair is never handed on, or a dropped line would swap I and Q for good. */
  private ByteBuffer receive() throws IOException {
    InputStream in = socket.getInputStream();
    int count = in.read(bytes);
    if (count < 0) {
      throw new EOFException("the server closed the connection");
    }
    if (count % 2 == 1) {
      count += in.read(bytes, count, 1);
    }
    return ByteBuffer.wrap(bytes, 0, count);
  }

  /** Goes on until samples come again. */
  private ByteBuffer reconnect() throws IOException {
    for (long pause = FIRST_RETRY_MILLIS; ; pause = Math.min(2 * pause, LAST_RETRY_MILLIS)) {
      if (Uninterruptibles.awaitUninterruptibly(closed, pause, MILLISECONDS)) {
        throw new ClosedChannelException();
      }
      try {
        open();
        ByteBuffer block = receive();
        warnings.accept("connected again");
        return block;
      } catch (IOException e) {
        checkOpen();
      }
    }
  }

  private void checkOpen() throws ClosedChannelException {
    if (closed.getCount() == 0) {
      throw new ClosedChannelException();
    }
  }

  private static byte[] commands(Tuning tuning, double rateHz) {
    ByteBuffer commands = ByteBuffer.allocate(25);
    commands.put(SET_RATE).putInt((int) rateHz);
    if (tuning.correctionPpm() != 0) {
      commands.put(SET_CORRECTION).putInt(tuning.correctionPpm());
    }
    tuning.centreHz().ifPresent(hz -> commands.put(SET_FREQUENCY).putInt((int) Math.round(hz)));
    commands.put(SET_MANUAL_GAIN).putInt(tuning.gainDb().isPresent() ? 1 : 0);
    tuning.gainDb().ifPresent(db -> commands.put(SET_GAIN).putInt((int) Math.round(10 * db)));
    byte[] sent = new byte[commands.position()];
    commands.get(0, sent);
    return sent;
  }

  private static String cause(IOException e) {
    if (e instanceof UnknownHostException) {
      return "the host is not known";
    } else if (e instanceof SocketTimeoutException) {
      return "the server is silent (rtl_tcp serves one client at a time)";
    }
    return e.getMessage() + (e instanceof ConnectException ? "; is rtl_tcp running there?" : "");
  }
}
