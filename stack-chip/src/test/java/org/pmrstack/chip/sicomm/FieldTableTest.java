package org.pmrstack.chip.sicomm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.google.common.base.Splitter;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.pmrstack.chip.log.LinkLog;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.Bits;

class FieldTableTest {
  private static final Firmware CT = new Firmware(SicommChip.CT3258, Protocol.DMR);
  private static final Firmware SCT = new Firmware(SicommChip.SCT3288, Protocol.DPMR);

  /** Identifier and length of each fixed field in the summary table that both documents share. */
  private static final String SUMMARY =
      "02:2 05:3 06:8 0A:3 10:2 12:2 14:1 15:2 16:2 18:4 19:2 1A:2 1C:3 1D:2 1E:2 1F:18 20:2 21:1"
          + " 22:2 23:2 24:2 25:2 28:2 29:5 2C:3 2D:2 2E:2 2F:2 30:1 31:1 32:1 33:1 36:6 39:13"
          + " 3C:12 3E:2 41:6 42:10 46:3 47:6 4B:4 4C:7 50:4 51:4 52:5 53:5 54:2 55:2 56:4 57:3"
          + " 5A:3 5C:4 5F:1 60:1 61:1 68:3 69:3 6B:13 6C:13 6E:5 6F:2 70:12 76:4 77:2 79:6 7A:9"
          + " 7B:2 7C:2 7D:5 7E:5";

  @Test
  void lengthsAreThoseOfTheSummaryTable() {
    Splitter.on(' ')
        .withKeyValueSeparator(':')
        .split(SUMMARY)
        .forEach(
            (code, length) -> {
              for (Firmware firmware : List.of(CT, SCT)) {
                FieldId id = FieldTable.find(firmware, Integer.parseInt(code, 16)).get().id();
                assertThat(firmware.write(firmware.field(id, Map.of())).body().length())
                    .as("%s", id)
                    .isEqualTo(8 * Integer.parseInt(length));
              }
            });
  }

  @Test
  void everyLayoutIsWholeBytes() {
    for (FieldId id : FieldId.values()) {
      for (FieldLayout layout : FieldTable.entry(id).layouts()) {
        assertThat(layout.write(Map.of()).length() % 8).as("%s", id).isZero();
      }
    }
  }

  @Test
  void theValuesChooseTheLayout() {
    assertThat(CT.field(FieldId.ANALOG_SUBAUDIO, Map.of("number", 8)).data().toHex())
        .isEqualTo("0008");
    assertThat(CT.field(FieldId.ANALOG_SUBAUDIO, Map.of("dcs_code", 023)).data().toHex())
        .isEqualTo("80ff0013");
    assertThat(SCT.field(FieldId.CHAN_D, Map.of("data", Bits.fromHex("abcd"))).data().toHex())
        .isEqualTo("02abcd");
    assertThat(SCT.field(FieldId.DPMR_CALLED_ID_BCD, Map.of("digits", "789")).data().toHex())
        .isEqualTo("789ffff0");
  }

  @Test
  void whatDoesNotFitIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> CT.field(FieldId.DMR_CALL_SLOT, Map.of("slot", 16)))
        .withMessage("slot is 16, not 0 to 15");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> CT.field(FieldId.AUDIO_AGC, Map.of()))
        .withMessageContaining("CT3258 has no AUDIO_AGC");
  }

  @Test
  void parityIsToldFromSyncMissCountByTheSetting() throws IOException {
    String log =
        "84 A9 61 00 04 00 19 00 2F 05\n84 A9 61 00 02 00 16 01\n84 A9 61 00 04 00 19 00 2F 05";
    List<Traced> found = SicommTrace.dissect(LinkLog.parse(log), SicommChip.SCT3288);
    assertThat(((Traced.Dissected) found.get(0)).fields())
        .extracting(Field::id)
        .containsExactly(FieldId.CARRIER_READY, FieldId.SYNC_MISS_CNT);
    assertThat(((Traced.Malformed) found.get(2)).error()).contains("parity");
  }

  @Property(seed = "5", tries = 500)
  void anyBodyIsDissectedOrRejected(@ForAll byte type, @ForAll @Size(min = 1, max = 40) byte[] body)
      throws IOException {
    byte[] bytes = new Packet(type & 0xff, Bits.fromBytes(body), false).toBytes();
    LinkLog log = LinkLog.read(new ByteArrayInputStream(bytes));
    assertThat(SicommTrace.dissect(log, SicommChip.SCT3288)).hasSize(1);
  }
}
