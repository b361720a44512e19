package org.pmrstack.chip.link;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.net.HostAndPort;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.channels.SocketChannel;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Opens the link that the user names, and no other: nothing is scanned. */
public final class Links {
  private static final Pattern SOCKET = Pattern.compile("(tcp|udp):(?://)?(.*)");
  private static final Pattern SERIAL = Pattern.compile("(?:serial:)?(.+?)(?:@(\\d{1,8}))?");

  private Links() {}

  /**
   * Opens {@code tcp:HOST:PORT}, {@code udp:HOST:PORT}, or a serial port such as {@code
   * /dev/ttyUSB0} or {@code COM3@57600}.
   *
   * @param defaultBaud the rate of a serial port whose name gives none
   * @throws IllegalArgumentException if the name has none of these forms
   */
  public static ByteLink open(String name, int defaultBaud) throws IOException {
    Matcher socket = SOCKET.matcher(name);
    if (socket.matches()) {
      InetSocketAddress address = address(socket.group(2));
      try {
        return socket.group(1).equals("tcp") ? SocketLink.tcp(address) : SocketLink.udp(address);
      } catch (IOException e) {
        throw new IOException(name + ": " + e.getMessage(), e);
      }
    }
    Matcher serial = SERIAL.matcher(name);
    checkArgument(serial.matches(), "name a link: a serial port, or tcp:HOST:PORT");
    int baud = serial.group(2) == null ? defaultBaud : Integer.parseInt(serial.group(2));
    try {
      return new SerialLink(serial.group(1), baud);
    } catch (LinkageError e) {
      throw new IOException("a serial port needs the library com.fazecast:jSerialComm: " + e, e);
    }
  }

  /** The link over a TCP connection that is already made; closing one closes the other. */
  public static ByteLink over(SocketChannel connection) throws IOException {
    return SocketLink.over(connection);
  }

  /**
   * This computer's SPI buses and GPIO lines, on Linux. Nothing is opened until it is asked for.
   */
  public static Board linuxBoard() throws IOException {
    try {
      Class.forName("com.diozero.api.SpiDevice", false, Links.class.getClassLoader());
      return new LinuxBoard();
    } catch (ClassNotFoundException | LinkageError e) {
      throw new IOException("SPI and GPIO need the library com.diozero:diozero-core", e);
    }
  }

  private static InetSocketAddress address(String text) throws IOException {
    HostAndPort parts = HostAndPort.fromString(text);
    checkArgument(parts.hasPort() && !parts.getHost().isEmpty(), "give HOST:PORT, not %s", text);
    InetSocketAddress address = new InetSocketAddress(parts.getHost(), parts.getPort());
    if (address.isUnresolved()) {
      throw new IOException("there is no host " + parts.getHost());
    }
    return address;
  }
}
