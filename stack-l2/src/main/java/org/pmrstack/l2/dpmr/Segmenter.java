package org.pmrstack.l2.dpmr;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.pmrstack.l2.dpmr.Communication.Mode;
import org.pmrstack.phy.Bits;

/**
 * Cuts user data into the frames of each data service. The caller sends an {@link EndFrame} after
 * them. Each method takes the addresses, colour code, version, format and emergency flag from a
 * header, and sets its type, mode and call information itself.
 */
public final class Segmenter {
  /** The most that a call of type 1 or 2 may carry here, and that a receiver puts together. */
  public static final int MAX_OCTETS = 16_384;

  /** What a burst of eight of the largest packets carries. */
  public static final int MAX_BURST_OCTETS = 1440;

  /** What four appended frames carry. */
  public static final int MAX_SHORT_OCTETS = 36;

  static final int CI_PACKETS = 3;
  private static final int CI_DATA = 1;
  private static final int CI_SHORT_DATA = 0;
  private static final int MAX_PACKETS = 8;

  private Segmenter() {}

  /**
   * The frames that a header announces.
   *
   * @param frames how many follow
   * @param size for packets pdS; for appended data the number of valid octets
   */
  public record Burst(int frames, int size) {
    /** The packets that follow a header, if it opens a valid burst of them. */
    public static Optional<Burst> ofPackets(Header header) {
      Burst burst = new Burst((header.ciInfo() & 0xF) + 1, header.ciInfo() >> 4);
      return header.opensPackets() && burst.frames <= MAX_PACKETS && burst.size <= 3
          ? Optional.of(burst)
          : Optional.empty();
    }

    /** The appended frames that follow a header, if any do. */
    public static Optional<Burst> ofAppended(Header header) {
      if (header.headerType() != Header.Type.CONNECTION_REQUEST
          || header.communication().mode() != Mode.APPENDED_DATA
          || header.ciType() == Header.CI_POWER_SAVE) {
        return Optional.empty();
      }
      int frames = (header.ciInfo() >> 6) + 1;
      int room = frames * AppendedFrame.DATA_BITS / 8;
      int count = header.ciType() == CI_SHORT_DATA ? header.ciInfo() & 0x3F : 0;
      return Optional.of(new Burst(frames, count == 0 ? room : Math.min(count, room)));
    }
  }

  /** The header and superframes of a call of type 1 data, which has no FEC. */
  public static List<DpmrFrame> type1(HeaderFrame call, int dataFormat, Bits data) {
    return superframes(call, Mode.TYPE_1_DATA, dataFormat, data);
  }

  /** The header and superframes of a call of type 2 data. */
  public static List<DpmrFrame> type2(HeaderFrame call, int dataFormat, Bits data) {
    return superframes(call, Mode.TYPE_2_DATA, dataFormat, data);
  }

  /**
   * The payload frames that carry data to the end of a superframe: of type 1 if that is the call's
   * mode, and otherwise of type 2, as after the speech of a call with appended data.
   *
   * @param opening the call's header as it was sent
   * @param firstIndex the number of payload frames sent so far
   */
  public static List<PayloadFrame> payload(
      HeaderFrame opening, int firstIndex, int dataFormat, Bits data) {
    Traffic.checkOctets(data, MAX_OCTETS);
    boolean bare = opening.header().communication().mode() == Mode.TYPE_1_DATA;
    List<Bits> pieces = cut(data, bare ? Traffic.TYPE_1_OCTETS : Traffic.TYPE_2_OCTETS);
    List<PayloadFrame> frames = new ArrayList<>();
    for (int i = 0; i < pieces.size() || (firstIndex + i) % PayloadFrame.PER_SUPERFRAME != 0; i++) {
      Bits piece = i < pieces.size() ? pieces.get(i) : Bits.EMPTY;
      DataControl control =
          i < pieces.size()
              ? DataControl.of(dataFormat, i == pieces.size() - 1, piece.length() / 8)
              : new DataControl(0, dataFormat, true, 0);
      Bits traffic = bare ? Traffic.encodeType1(piece) : Traffic.encodeType2(piece);
      frames.add(PayloadFrame.of(opening, firstIndex + i, control.toField(), traffic));
    }
    return List.copyOf(frames);
  }

  /** The header and packets of one burst of type 3 data, in the smallest frames that hold it. */
  public static List<DpmrFrame> type3(HeaderFrame call, Bits data) {
    Traffic.checkOctets(data, MAX_BURST_OCTETS);
    int size = 0;
    while (8 * MAX_PACKETS * PacketFrame.capacityOctets(size) < data.length()) {
      size++;
    }
    List<Bits> pieces = cut(data, PacketFrame.capacityOctets(size));
    List<DpmrFrame> frames = new ArrayList<>();
    int info = size << 4 | (pieces.size() - 1);
    frames.add(opening(call, Header.Type.COMMUNICATION_START, Mode.TYPE_3_DATA, CI_PACKETS, info));
    for (int number = 0; number < pieces.size(); number++) {
      frames.add(new PacketFrame(call.colourCode(), size, number, pieces.get(number)));
    }
    return List.copyOf(frames);
  }

  /** The header and appended frames of 1 to 36 octets of short data. */
  public static List<DpmrFrame> shortData(HeaderFrame call, Bits data) {
    Traffic.checkOctets(data, MAX_SHORT_OCTETS);
    checkArgument(data.length() > 0, "short data cannot be empty");
    List<Bits> pieces = cut(data, AppendedFrame.DATA_BITS / 8);
    List<DpmrFrame> frames = new ArrayList<>();
    int info = (pieces.size() - 1) << 6 | data.length() / 8;
    frames.add(
        opening(call, Header.Type.CONNECTION_REQUEST, Mode.APPENDED_DATA, CI_SHORT_DATA, info));
    for (Bits piece : pieces) {
      frames.add(new AppendedFrame(call.colourCode(), piece.padTo(AppendedFrame.DATA_BITS)));
    }
    return List.copyOf(frames);
  }

  private static List<DpmrFrame> superframes(
      HeaderFrame call, Mode mode, int dataFormat, Bits data) {
    HeaderFrame opening =
        opening(call, Header.Type.COMMUNICATION_START, mode, CI_DATA, dataFormat << 4);
    List<DpmrFrame> frames = new ArrayList<>(List.of(opening));
    frames.addAll(payload(opening, 0, dataFormat, data));
    return List.copyOf(frames);
  }

  private static HeaderFrame opening(
      HeaderFrame call, Header.Type type, Mode mode, int ciType, int ciInfo) {
    Header parties = call.header();
    Communication communication = parties.communication().withMode(mode);
    return new HeaderFrame(
        call.colourCode(),
        Header.of(type, parties.source(), parties.target(), communication)
            .withCallInformation(ciType, ciInfo));
  }

  /** At least one piece, even of no data. */
  private static List<Bits> cut(Bits data, int octetsEach) {
    List<Bits> pieces = new ArrayList<>();
    for (int from = 0; from == 0 || from < data.length(); from += 8 * octetsEach) {
      pieces.add(data.slice(from, Math.min(data.length(), from + 8 * octetsEach)));
    }
    return pieces;
  }
}
