package org.pmrstack.l2.dpmr;

import com.google.common.collect.ImmutableMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.pmrstack.l2.LaidOut;
import org.pmrstack.l2.Layout;
import org.pmrstack.phy.Bits;

/** What a mode 3 beacon says in the place of a header. No layout here is confirmed on air. */
public sealed interface BeaconMessage extends LaidOut {
  /** Reads a header's bits by the layout of their mode 3 type. */
  static BeaconMessage of(Header header) {
    List<Layout<?>> layouts = List.of(Aloha.LAYOUT, GoToChannel.LAYOUT, Raw.LAYOUT);
    return Layout.decodeAny(BeaconMessage.class, layouts, header.toBits()).orElseThrow();
  }

  /** The same bits as a header, for a {@link HeaderFrame}. */
  default Header toHeader() {
    return Header.decode(toBits());
  }

  /**
   * The invitation to random access.
   *
   * @param target the radio, of whose ID {@code mask} bits count
   */
  record Aloha(
      int target,
      int systemCode,
      boolean infill,
      int mask,
      int randomWait,
      int serviceFunction,
      int backoff,
      boolean active,
      boolean registrationNeeded)
      implements BeaconMessage {

    private static final Layout<Aloha> LAYOUT =
        Layout.of(Aloha.class)
            .constant("header_type", 4, Header.Type.BROADCAST.code())
            .unsigned("target", 24)
            .unsigned("systemCode", 14)
            .reserved(9)
            .flag("infill")
            .unsigned("mask", 5)
            .unsigned("randomWait", 4)
            .constant("kind", 3, 0)
            .unsigned("serviceFunction", 2)
            .unsigned("backoff", 4)
            .flag("active")
            .flag("registrationNeeded")
            .build(72);
  }

  /**
   * The grant of a traffic channel. Transmit and receive are the radio's.
   *
   * @param wideStep whether channel numbers count 5000 Hz and not 3125 Hz
   */
  record GoToChannel(
      int target,
      int transmitNumber,
      int receiveNumber,
      Communication.Mode mode,
      boolean wideStep,
      int band,
      boolean emergency,
      boolean broadcast)
      implements BeaconMessage {

    private static final int[] BAND_BASES_MHZ = {
      0, 80, 160, 240, 320, 400, 480, 560, 640, 700, 750, 800, 850, 900
    };

    private static final Layout<GoToChannel> LAYOUT =
        Layout.of(GoToChannel.class)
            .constant("header_type", 4, Header.Type.BROADCAST.code())
            .unsigned("target", 24)
            .unsigned("transmitNumber", 15)
            .unsigned("receiveNumber", 9)
            .enumerated("mode", 3)
            .unsigned("receiveNumber", 6)
            .constant("kind", 3, 3)
            .flag("wideStep")
            .unsigned("band", 4)
            .flag("emergency")
            .flag("broadcast")
            .reserved(1)
            .build(72);

    /** The frequency of a channel number, unless the band is a reserved one. */
    public OptionalInt frequencyHz(int number) {
      return band < BAND_BASES_MHZ.length
          ? OptionalInt.of(BAND_BASES_MHZ[band] * 1_000_000 + number * (wideStep ? 5000 : 3125))
          : OptionalInt.empty();
    }

    @Override
    public Map<String, Object> fields() {
      ImmutableMap.Builder<String, Object> named = ImmutableMap.builder();
      named.putAll(LAYOUT.fields(this));
      frequencyHz(transmitNumber).ifPresent(hz -> named.put("transmit_hz", hz));
      frequencyHz(receiveNumber).ifPresent(hz -> named.put("receive_hz", hz));
      return named.buildOrThrow();
    }
  }

  /** A message whose layout is not known. */
  record Raw(Header.Type headerType, Bits content) implements BeaconMessage {
    private static final Layout<Raw> LAYOUT =
        Layout.of(Raw.class)
            .type("beacon_message")
            .enumerated("headerType", 4)
            .bits("content", 68)
            .build(72);
  }
}
