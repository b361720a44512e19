package org.pmrstack.cli.chip;

import com.google.common.net.HostAndPort;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.pmrstack.cli.common.Failure;
import org.pmrstack.cli.common.Terminal;
import org.pmrstack.io.Format;
import org.pmrstack.io.SampleWriter;
import org.pmrstack.io.file.PcmWriter;
import org.pmrstack.io.internal.OutputFile;
import org.pmrstack.phy.SampleKind;
import org.pmrstack.phy.SampleSink;

/** Where an emulator's samples go: to a file, or as they are made to a pipe or a UDP port. */
final class AntennaOutput implements SampleSink, Closeable {
  static final String STDOUT = "-";
  private static final String UDP = "udp://";

  private final SampleWriter writer;
  private final @Nullable OutputFile stream;

  private AntennaOutput(SampleWriter writer, @Nullable OutputFile stream) {
    this.writer = writer;
    this.stream = stream;
  }

  static boolean isPath(String name) {
    return !name.equals(STDOUT) && !name.startsWith(UDP);
  }

  /** Whether a name is that of a stream, which has no end. */
  static boolean isStream(String name) {
    return !isPath(name) || Files.exists(Path.of(name)) && !Files.isRegularFile(Path.of(name));
  }

  static AntennaOutput open(
      String name,
      Format format,
      SampleKind kind,
      double rateHz,
      boolean force,
      Terminal terminal) {
    try {
      if (!isStream(name)) {
        return new AntennaOutput(
            SampleWriter.create(Path.of(name), format, kind, rateHz, force), null);
      }
      Failure.require(format != Format.SIGMF, "sigmf cannot be streamed; write it to a file");
      PcmWriter.check(format, kind, rateHz);
      OutputFile stream =
          name.startsWith(UDP)
              ? OutputFile.of(new Datagrams(name.substring(UDP.length())))
              : name.equals(STDOUT)
                  ? OutputFile.of(terminal.out())
                  : OutputFile.create(Path.of(name), force);
      return new AntennaOutput(PcmWriter.of(stream, format, kind, rateHz), stream);
    } catch (IOException e) {
      throw Failure.of(name, e);
    }
  }

  @Override
  public void push(float[] values, int offset, int count) {
    writer.push(values, offset, count);
  }

  /** Lets a stream's reader have what there is. */
  void flush() throws IOException {
    if (stream != null) {
      stream.stream().flush();
    }
  }

  void commit() throws IOException {
    writer.commit();
  }

  @Override
  public void close() throws IOException {
    writer.close();
  }

  /** Sends datagrams of one size, which holds whole samples of every format. */
  private static final class Datagrams extends OutputStream {
    private final byte[] payload = new byte[960];
    private final DatagramPacket datagram;
    private final DatagramSocket socket;
    private int count;

    Datagrams(String address) throws IOException {
      HostAndPort parts = HostAndPort.fromString(address);
      Failure.require(parts.hasPort() && !parts.getHost().isEmpty(), "give udp://HOST:PORT");
      InetSocketAddress to = new InetSocketAddress(parts.getHost(), parts.getPort());
      if (to.isUnresolved()) {
        throw new IOException("there is no host " + parts.getHost());
      }
      datagram = new DatagramPacket(payload, payload.length, to);
      socket = new DatagramSocket();
    }

    @Override
    public void write(int octet) throws IOException {
      payload[count++] = (byte) octet;
      if (count == payload.length) {
        count = 0;
        socket.send(datagram);
      }
    }

    @Override
    public void close() {
      socket.close();
    }
  }
}
