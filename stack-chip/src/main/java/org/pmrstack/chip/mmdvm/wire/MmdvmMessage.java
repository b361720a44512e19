package org.pmrstack.chip.mmdvm.wire;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.common.collect.ImmutableMap;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.pmrstack.chip.log.Side;
import org.pmrstack.phy.Bits;

/** What a frame says. */
public interface MmdvmMessage {
  MmdvmFrame toFrame();

  /** Its values by name, for a trace. */
  Map<String, Object> fields();

  /** Types a frame. One of an unknown type, or of a size that neither end sends, is {@link Raw}. */
  static MmdvmMessage decode(MmdvmFrame frame) {
    int size = frame.payloadBytes();
    MmdvmType type = MmdvmType.of(frame.type()).orElse(null);
    if (type == null || size == 0 || !type.fits(Side.HOST, size) && !type.fits(Side.CHIP, size)) {
      return new Raw(frame);
    }
    return switch (type) {
      case GET_VERSION -> Version.decode(frame);
      case GET_STATUS -> Status.decode(frame);
      case SET_CONFIG -> MmdvmConfig.decode(frame);
      case SET_FREQ -> Frequencies.decode(frame);
      case SET_MODE, DMR_START, DMR_ABORT -> new Switch(type, frame.at(3));
      case DMR_DATA1, DMR_DATA2, NXDN_DATA -> Traffic.decode(type, frame);
      case DMR_SHORT_LC -> new CodedShortLc(frame.payload().slice(0, CodedShortLc.BITS));
      case ACK -> new Ack(frame.at(3));
      case NAK -> new Nak(frame.at(3), frame.at(4));
      case DEBUG1, DEBUG2, DEBUG3, DEBUG4, DEBUG5 -> Debug.decode(frame);
      case DMR_LOST1, DMR_LOST2, NXDN_LOST -> new Raw(frame);
    };
  }

  private static String textOf(Bits bytes) {
    return new String(bytes.toBytes(), ISO_8859_1);
  }

  private static Bits bitsOf(String text) {
    return Bits.fromBytes(text.getBytes(ISO_8859_1));
  }

  /** A frame with no payload, or with one that we cannot read. */
  record Raw(MmdvmFrame frame) implements MmdvmMessage {
    @Override
    public MmdvmFrame toFrame() {
      return frame;
    }

    @Override
    public Map<String, Object> fields() {
      return frame.payloadBytes() == 0 ? Map.of() : Map.of("payload", frame.payload());
    }
  }

  /**
   * The answer to GET_VERSION.
   *
   * @param modes version 2's two bytes of capabilities, the first one low; else DMR and NXDN
   * @param serial 16 bytes in version 2; in version 1 text, or nothing
   */
  record Version(int protocol, int modes, int cpu, Bits serial, String text)
      implements MmdvmMessage {
    private static final int TEXT_AT = 23;

    /** A version 1 answer. */
    public static Version first(String text, Bits serial) {
      return new Version(1, MmdvmMode.DMR.flag() | MmdvmMode.NXDN.flag(), 0, serial, text);
    }

    private static MmdvmMessage decode(MmdvmFrame frame) {
      if (frame.at(3) == 1) {
        String[] parts = textOf(frame.from(4)).split("\0", 2);
        return first(parts[0], parts.length == 1 ? Bits.EMPTY : bitsOf(parts[1]));
      }
      if (frame.at(3) != 2 || frame.payloadBytes() < TEXT_AT - MmdvmFrame.HEADER_BYTES) {
        return new Raw(frame);
      }
      int modes = frame.at(4) | frame.at(5) << 8;
      return new Version(
          2, modes, frame.at(6), frame.from(7).slice(0, 128), textOf(frame.from(TEXT_AT)));
    }

    @Override
    public MmdvmFrame toFrame() {
      Bits.Builder payload = Bits.builder(0).append(protocol, 8);
      if (protocol == 1) {
        payload.append(bitsOf(serial.length() == 0 ? text : text + "\0")).append(serial);
      } else {
        payload.append(modes, 8).append(modes >> 8, 8).append(cpu, 8);
        payload.append(serial).append(bitsOf(text));
      }
      return new MmdvmFrame(MmdvmType.GET_VERSION.code(), payload.build());
    }

    @Override
    public Map<String, Object> fields() {
      return protocol == 1
          ? ImmutableMap.of("version", 1, "serial", serial, "text", text)
          : ImmutableMap.of(
              "version", 2, "modes", modes, "cpu", cpu, "serial", serial, "text", text);
    }
  }

  /**
   * The answer to GET_STATUS. A space counts the frames that a queue has room for.
   *
   * @param modes those that are enabled, which only version 1 tells
   */
  record Status(
      int version, int modes, int state, int flags, int dmr1Space, int dmr2Space, int nxdnSpace)
      implements MmdvmMessage {
    public static final int TRANSMITTING = 0x01;
    public static final int CARRIER = 0x40;

    /** Version 1 has 10 bytes of payload, and version 2 has 17. */
    private static final int MOST_IN_VERSION_1 = 13;

    private static Status decode(MmdvmFrame frame) {
      return frame.payloadBytes() <= MOST_IN_VERSION_1
          ? new Status(
              1, frame.at(3), frame.at(4), frame.at(5), frame.at(7), frame.at(8), frame.at(11))
          : new Status(2, 0, frame.at(3), frame.at(4), frame.at(7), frame.at(8), frame.at(11));
    }

    public boolean has(int flag) {
      return (flags & flag) != 0;
    }

    /** The space in the queue that frames of this type go to. */
    public int space(MmdvmType data) {
      return data == MmdvmType.NXDN_DATA
          ? nxdnSpace
          : data == MmdvmType.DMR_DATA1 ? dmr1Space : dmr2Space;
    }

    @Override
    public MmdvmFrame toFrame() {
      MmdvmType type = MmdvmType.GET_STATUS;
      if (version == 1) {
        return MmdvmFrame.of(
            type, modes, state, flags, 0, dmr1Space, dmr2Space, 0, 0, nxdnSpace, 0);
      }
      MmdvmFrame start =
          MmdvmFrame.of(type, state, flags, 0, 0, dmr1Space, dmr2Space, 0, 0, nxdnSpace);
      return new MmdvmFrame(type.code(), start.payload().padTo(8 * 17));
    }

    @Override
    public Map<String, Object> fields() {
      return ImmutableMap.of(
          "state", state,
          "flags", flags,
          "dmr1_space", dmr1Space,
          "dmr2_space", dmr2Space,
          "nxdn_space", nxdnSpace);
    }
  }

  /**
   * SET_FREQ.
   *
   * @param power 0 to 255
   */
  record Frequencies(long rxHz, long txHz, int power, long pagingHz) implements MmdvmMessage {
    /** What stands for the paging frequency where there is none. A hotspot refuses zero. */
    public static final long NO_PAGING_HZ = 433_000_000;

    private static Frequencies decode(MmdvmFrame frame) {
      ByteBuffer bytes = ByteBuffer.wrap(frame.from(4).toBytes()).order(ByteOrder.LITTLE_ENDIAN);
      return new Frequencies(
          Integer.toUnsignedLong(bytes.getInt()),
          Integer.toUnsignedLong(bytes.getInt()),
          Byte.toUnsignedInt(bytes.get()),
          Integer.toUnsignedLong(bytes.getInt()));
    }

    @Override
    public MmdvmFrame toFrame() {
      ByteBuffer bytes = ByteBuffer.allocate(14).order(ByteOrder.LITTLE_ENDIAN).put((byte) 0);
      bytes.putInt((int) rxHz).putInt((int) txHz).put((byte) power).putInt((int) pagingHz);
      return new MmdvmFrame(MmdvmType.SET_FREQ.code(), Bits.fromBytes(bytes.array()));
    }

    @Override
    public Map<String, Object> fields() {
      return ImmutableMap.of("rx_hz", rxHz, "tx_hz", txHz, "power", power, "paging_hz", pagingHz);
    }
  }

  /** A command of one byte: SET_MODE's state, DMR_START's 1 or 0, or DMR_ABORT's slot. */
  record Switch(MmdvmType type, int value) implements MmdvmMessage {
    @Override
    public MmdvmFrame toFrame() {
      return MmdvmFrame.of(type, value);
    }

    @Override
    public Map<String, Object> fields() {
      return Map.of(
          type == MmdvmType.SET_MODE ? "state" : type == MmdvmType.DMR_START ? "on" : "slot",
          value);
    }
  }

  /**
   * A DMR burst without its CACH, or an NXDN frame, coded and scrambled as on air.
   *
   * @param control from the host 0. From the modem, for DMR {@link #DATA_SYNC} plus the data type,
   *     {@link #VOICE_SYNC}, or 1 to 5 for bursts B to F; for NXDN 1 if it found the sync word
   * @param rssi only the modem sends one
   */
  record Traffic(MmdvmType type, int control, Bits bits, OptionalInt rssi) implements MmdvmMessage {
    public static final int VOICE_SYNC = 0x20;
    public static final int DATA_SYNC = 0x40;

    /** Marks a CSBK that a duplex modem heard while its transmitter was off. */
    public static final int WHILE_IDLE = 0x80;

    private static Traffic decode(MmdvmType type, MmdvmFrame frame) {
      int end = type == MmdvmType.NXDN_DATA ? 8 * 48 : 8 * 33;
      Bits rest = frame.from(4);
      OptionalInt rssi =
          rest.length() > end ? OptionalInt.of(rest.getInt(end, 16)) : OptionalInt.empty();
      return new Traffic(type, frame.at(3), rest.slice(0, end), rssi);
    }

    @Override
    public MmdvmFrame toFrame() {
      Bits.Builder payload = Bits.builder(0).append(control, 8).append(bits);
      rssi.ifPresent(value -> payload.append(value, 16));
      return new MmdvmFrame(type.code(), payload.build());
    }

    @Override
    public Map<String, Object> fields() {
      return rssi.isPresent()
          ? ImmutableMap.of("control", control, "rssi", rssi.getAsInt(), "bits", bits)
          : ImmutableMap.of("control", control, "bits", bits);
    }
  }

  /** The short LC for a duplex modem's CACH, coded and interleaved. */
  record CodedShortLc(Bits bits) implements MmdvmMessage {
    private static final int BITS = 68;

    @Override
    public MmdvmFrame toFrame() {
      return new MmdvmFrame(MmdvmType.DMR_SHORT_LC.code(), bits.padTo(72));
    }

    @Override
    public Map<String, Object> fields() {
      return Map.of("bits", bits);
    }
  }

  /** The modem has taken a command of this type. Traffic gets no such answer. */
  record Ack(int command) implements MmdvmMessage {
    @Override
    public MmdvmFrame toFrame() {
      return MmdvmFrame.of(MmdvmType.ACK, command);
    }

    @Override
    public Map<String, Object> fields() {
      return Map.of("command", MmdvmType.nameOf(command));
    }
  }

  /** The modem has refused a frame of this type. */
  record Nak(int command, int reason) implements MmdvmMessage {
    public static final int UNKNOWN_TYPE = 1;
    public static final int WRONG_MODE = 2;
    public static final int BAD_VALUE = 4;
    public static final int QUEUE_FULL = 5;
    public static final int NO_DUPLEX = 6;

    public String meaning() {
      return switch (reason) {
        case UNKNOWN_TYPE -> "unknown type";
        case WRONG_MODE -> "wrong mode";
        case BAD_VALUE -> "bad length or value";
        case QUEUE_FULL -> "queue full";
        case NO_DUPLEX -> "the board has no duplex";
        default -> "reason " + reason;
      };
    }

    @Override
    public MmdvmFrame toFrame() {
      return MmdvmFrame.of(MmdvmType.NAK, command, reason);
    }

    @Override
    public Map<String, Object> fields() {
      return ImmutableMap.of(
          "command", MmdvmType.nameOf(command), "reason", reason, "meaning", meaning());
    }
  }

  /** A line of the firmware's own log, with up to four signed 16-bit numbers. */
  record Debug(String text, List<Integer> numbers) implements MmdvmMessage {
    private static Debug decode(MmdvmFrame frame) {
      Bits payload = frame.payload();
      int textEnd = payload.length() - 16 * (frame.type() - MmdvmType.DEBUG1.code());
      List<Integer> numbers = new ArrayList<>();
      for (int at = textEnd; at < payload.length(); at += 16) {
        numbers.add((int) (short) payload.getInt(at, 16));
      }
      return new Debug(textOf(payload.slice(0, textEnd)), List.copyOf(numbers));
    }

    @Override
    public MmdvmFrame toFrame() {
      Bits.Builder payload = Bits.builder(0).append(bitsOf(text));
      numbers.forEach(number -> payload.append(number & 0xffff, 16));
      return new MmdvmFrame(MmdvmType.DEBUG1.code() + numbers.size(), payload.build());
    }

    @Override
    public Map<String, Object> fields() {
      return ImmutableMap.of("text", text, "numbers", numbers);
    }
  }
}
