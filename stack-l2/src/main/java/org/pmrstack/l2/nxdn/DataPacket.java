package org.pmrstack.l2.nxdn;

import static com.google.common.base.Preconditions.checkArgument;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.ImmutableMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.pmrstack.l2.Pdu;
import org.pmrstack.l2.internal.Characters;
import org.pmrstack.phy.Bits;

/**
 * The user data of a data call or a short data call.
 *
 * <p>TS 1-A defines no text format. Text is sent as UTF-8, after a byte order mark if it could
 * otherwise be taken for binary data.
 *
 * @param data whole octets, at most {@value #MAX_OCTETS}
 */
public record DataPacket(CallHead head, Cipher cipher, Bits data) implements Pdu {
  /** The most user data that is sent or put together. */
  public static final int MAX_OCTETS = 65_536;

  private static final String TEXT_MARK = "\uFEFF";

  /** The channels that carry user data. The first two make a data call, the others short data. */
  public enum Bearer {
    UDCH(20),
    /** Type-D's data channel. */
    UDCH2(18),
    /** A Type-C control channel. */
    UPCH(14),
    FACCH1(8);

    final int blockOctets;

    Bearer(int blockOctets) {
      this.blockOctets = blockOctets;
    }

    boolean isShortData() {
      return this == UPCH || this == FACCH1;
    }
  }

  /** Checks the length. */
  public DataPacket {
    checkArgument(data.length() % 8 == 0, "%s bits are not whole octets", data.length());
    int octets = data.length() / 8;
    checkArgument(octets <= MAX_OCTETS, "at most %s octets fit, not %s", MAX_OCTETS, octets);
  }

  /** A text message in clear. */
  public static DataPacket ofText(CallHead head, String text) {

    String sent = Characters.isPlain(text) && !text.startsWith(TEXT_MARK) ? text : TEXT_MARK + text;
    return new DataPacket(head, Cipher.CLEAR, Characters.encode(sent, UTF_8));
  }

  /** The data as text, if it is in clear and reads as such. */
  public Optional<String> text() {
    return Characters.wellFormedUtf8(data)
        .filter(text -> !cipher.encrypted())
        .filter(text -> text.startsWith(TEXT_MARK) || Characters.isPlain(text))
        .map(text -> text.startsWith(TEXT_MARK) ? text.substring(1) : text);
  }

  /** The data as Kenwood's position report, if it is in clear and reads as one. */
  public Optional<GpsReport> gps() {
    return cipher.encrypted() ? Optional.empty() : GpsReport.decode(data);
  }

  /** The same for an NMEA sentence. */
  public Optional<NmeaReport> nmea() {
    return cipher.encrypted() ? Optional.empty() : NmeaReport.decode(data);
  }

  /**
   * Cuts the packet into fragments of up to 16 blocks. Short data has room for one only.
   *
   * @param confirmed whether the receiver is to answer each fragment
   */
  public List<DataFragment> split(Bearer bearer, boolean confirmed) {
    int room = 8 * DataFragment.roomOctets(bearer);
    checkArgument(
        !bearer.isShortData() || data.length() <= room,
        "short data on %s has at most %s octets, not %s",
        bearer,
        room / 8,
        data.length() / 8);
    int count = Math.max(1, (data.length() + room - 1) / room);
    List<DataFragment> fragments = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      Bits part = data.slice(i * room, Math.min(data.length(), (i + 1) * room));
      fragments.add(
          DataFragment.of(
              new DataPacket(head, cipher, part), bearer, confirmed, i == 0, count - 1 - i));
    }
    return List.copyOf(fragments);
  }

  @Override
  public String type() {
    return "data_packet";
  }

  @Override
  public Map<String, Object> fields() {
    ImmutableMap.Builder<String, Object> named = ImmutableMap.builder();
    named.put("source", head.source()).put("target", head.target());
    head.group().ifPresent(group -> named.put("group", group));
    named.put("encrypted", cipher.encrypted()).put("octets", data.length() / 8);
    text().ifPresent(text -> named.put("text", text));
    gps().map(GpsReport::fields).or(() -> nmea().map(NmeaReport::fields)).ifPresent(named::putAll);
    if (cipher.encrypted()) {
      named.put("cipher", cipher.cipherType().name().toLowerCase(Locale.ROOT));
      named.put("key_id", cipher.keyId());
    }
    return named.buildOrThrow();
  }

  @Override
  public Bits toBits() {
    return data;
  }
}
