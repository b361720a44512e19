package org.pmrstack.chip.sicomm.internal;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.pmrstack.chip.sicomm.Field;
import org.pmrstack.chip.sicomm.FieldId;
import org.pmrstack.chip.sicomm.Firmware;
import org.pmrstack.l2.dpmr.AppendedFrame;
import org.pmrstack.l2.dpmr.ColourCode;
import org.pmrstack.l2.dpmr.Communication.Mode;
import org.pmrstack.l2.dpmr.DataControl;
import org.pmrstack.l2.dpmr.End;
import org.pmrstack.l2.dpmr.Header;
import org.pmrstack.l2.dpmr.HeaderFrame;
import org.pmrstack.l2.dpmr.PayloadFrame;
import org.pmrstack.l2.dpmr.Traffic;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/** dPMR's frames as fields. */
public final class DpmrFields {
  /** The frame type of DIGC_DATA_FRAME for all the appended frames of short data. */
  public static final int SHORT_DATA = 5;

  /** The flag of REPORT_FIELD that asks for each of a header's fields. */
  public static final Map<FieldId, String> MASK_BITS =
      Map.of(
          FieldId.NEW_EVENT, "new_event",
          FieldId.DPMR_HT_CI_PM, "ht_ci_pm",
          FieldId.DIGC_CALLED_ID_BIN, "called_id_bin",
          FieldId.DIGC_OWN_ID_BIN, "own_id_bin",
          FieldId.DPMR_M_V_F_E, "m_v_f_e",
          FieldId.DPMR_CC, "colour_code");

  private static final int TYPE_1 = 0;
  private static final int TYPE_2 = 1;
  private static final int AFTER_VOICE = 3;

  private DpmrFields() {}

  /** DPMR_HT_CI_PM, the two addresses and DPMR_M_V_F_E. */
  public static List<Field> of(Firmware firmware, Header header) {
    Bits bits = header.toBits();
    return List.of(
        firmware.field(
            FieldId.DPMR_HT_CI_PM,
            Bits.concat(bits.slice(0, 4), bits.slice(61, 72), bits.slice(60, 61))),
        firmware.field(FieldId.DIGC_CALLED_ID_BIN, bits.slice(4, 28)),
        firmware.field(FieldId.DIGC_OWN_ID_BIN, bits.slice(28, 52)),
        firmware.field(FieldId.DPMR_M_V_F_E, bits.slice(52, 60)));
  }

  /** The header that those fields and DPMR_CC make. */
  public static HeaderFrame header(Registers registers) {
    Bits typeAndCi = registers.get(FieldId.DPMR_HT_CI_PM).data();
    Bits bits =
        Bits.concat(
            typeAndCi.slice(0, 4),
            registers.get(FieldId.DIGC_CALLED_ID_BIN).data(),
            registers.get(FieldId.DIGC_OWN_ID_BIN).data(),
            registers.get(FieldId.DPMR_M_V_F_E).data(),
            typeAndCi.slice(15, 16),
            typeAndCi.slice(4, 15));
    int colourCode = ColourCode.decode(SoftBits.of(registers.get(FieldId.DPMR_CC).data()));
    return new HeaderFrame(colourCode, Header.decode(bits));
  }

  public static Field colourCode(Firmware firmware, int number) {
    return firmware.field(FieldId.DPMR_CC, ColourCode.encode(number));
  }

  public static Field of(Firmware firmware, End end) {
    return firmware.field(FieldId.DPMR_END_UE, end.toBits().padTo(24));
  }

  /** Whether a payload frame in this mode, with this SLD field, holds speech and no data. */
  public static boolean isSpeech(Mode mode, int slowData) {
    DataControl control = DataControl.fromField(slowData);
    // The empty frames that fill the superframe after appended data are marked as last.
    return mode.hasVoice()
        && (mode != Mode.VOICE_AND_APPENDED_DATA || !(control.holdsData() || control.last()));
  }

  /** The octets in the traffic of a payload frame of data. */
  public static Bits octets(Mode mode, Bits traffic) {
    SoftBits soft = SoftBits.of(traffic);
    return mode == Mode.TYPE_1_DATA ? Traffic.decodeType1(soft) : Traffic.decodeType2(soft).value();
  }

  /** DIGC_DATA_FRAME for a payload frame of data, given its octets after FEC. */
  public static Field data(Firmware firmware, Mode mode, int slowData, Bits octets) {
    DataControl control = DataControl.fromField(slowData);
    int type = mode == Mode.TYPE_1_DATA ? TYPE_1 : mode.hasVoice() ? AFTER_VOICE : TYPE_2;
    Bits valid = octets.slice(0, Math.min(8 * control.octets(), octets.length()));
    return firmware.field(
        FieldId.DIGC_DATA_FRAME,
        Map.of(
            "valid",
            control.holdsData(),
            "last",
            control.last(),
            "frame_type",
            type,
            "data",
            valid));
  }

  /** DIGC_DATA_FRAME for the octets of one to four appended frames. */
  public static Field shortData(Firmware firmware, Bits octets) {
    return firmware.field(
        FieldId.DIGC_DATA_FRAME,
        Map.of("valid", true, "last", true, "frame_type", SHORT_DATA, "data", octets));
  }

  /** The frames that carry those octets after this header. */
  public static List<AppendedFrame> appended(HeaderFrame call, Field shortData) {
    Bits octets = shortData.bits("data");
    return IntStream.range(0, octets.length() / 72)
        .mapToObj(i -> new AppendedFrame(call.colourCode(), octets.slice(72 * i, 72 * i + 72)))
        .toList();
  }

  /** Whether a DIGC_DATA_FRAME has a type that is implemented, and a length that suits it. */
  public static boolean fits(Field frame) {
    int octets = frame.number("length");
    return switch (frame.number("frame_type")) {
      case TYPE_1 -> octets <= Traffic.TYPE_1_OCTETS;
      case TYPE_2, AFTER_VOICE -> octets <= Traffic.TYPE_2_OCTETS;
      case SHORT_DATA -> octets > 0 && octets <= 36 && octets % 9 == 0;
      default -> false;
    };
  }

  /** The payload frame that carries a DIGC_DATA_FRAME of type 1 or type 2 data. */
  public static PayloadFrame payload(HeaderFrame call, int index, Field frame) {
    int format = call.header().ciInfo() >> 4;
    DataControl control =
        frame.flag("valid")
            ? DataControl.of(format, frame.flag("last"), frame.number("length"))
            : new DataControl(0, format, frame.flag("last"), 0);
    Bits octets = frame.bits("data");
    boolean bare = frame.number("frame_type") == TYPE_1;
    Bits traffic = bare ? Traffic.encodeType1(octets) : Traffic.encodeType2(octets);
    return PayloadFrame.of(call, index, control.toField(), traffic);
  }
}
