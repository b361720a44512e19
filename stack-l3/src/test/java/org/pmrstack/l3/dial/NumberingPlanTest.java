package org.pmrstack.l3.dial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.pmrstack.l3.dial.NumberingPlan.DMR;
import static org.pmrstack.l3.dial.NumberingPlan.DPMR;
import static org.pmrstack.l3.dial.NumberingPlan.DPMR_INITIAL;
import static org.pmrstack.l3.dial.NumberingPlan.DPMR_OLD_ALL_CALL;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pmrstack.testkit.Vectors;

class NumberingPlanTest {
  @Test
  void mapsTheExamplesOfTheDmrAnnex() {
    for (Vectors.Row row : Vectors.rows("dmr/etsi-dialling.tsv")) {
      boolean group = row.text("kind").equals("group");
      String number = row.text("dialled");
      int address = (int) row.hex("address_hex");
      assertThat(group ? DMR.group(number) : DMR.individual(number)).isEqualTo(address);
      assertThat(DMR.number(address, group)).contains(number);
    }
  }

  @ParameterizedTest
  @CsvSource({"0******,FFFFF0", "5******,FFFFF5", "9******,FFFFF9", "*******,FFFFFF"})
  void mapsDmrAllCalls(String number, String hex) {
    assertThat(DMR.group(number)).isEqualTo(Integer.parseInt(hex, 16));
    assertThat(DMR.number(Integer.parseInt(hex, 16), true)).contains(number);
  }

  @Test
  void mapsTheDpmrVectors() {
    for (Vectors.Row row : Vectors.rows("dpmr/dialling.tsv")) {
      String number = row.text("dialled");
      int address = row.decimal("address");
      if (row.text("kind").equals("prefix_all_old")) {
        assertThat(DPMR_OLD_ALL_CALL.group(number)).isEqualTo(address);
      } else {
        boolean individual = row.text("kind").equals("individual");
        assertThat(individual ? DPMR.individual(number) : DPMR.group(number)).isEqualTo(address);
        assertThat(DPMR.number(address, false)).contains(number);
      }
    }
  }

  @Test
  void mapsCommonIds() {
    // The address that a dPMR446 handheld sent: see dpmr/header.tsv.
    assertThat(DPMR_INITIAL.individual("87")).isEqualTo(5767167);
    assertThat(DPMR_INITIAL.number(5767167, false)).contains("87");
    assertThat(DPMR_INITIAL.group("255")).isEqualTo(DPMR_INITIAL.allCall());
  }

  @ParameterizedTest
  @CsvSource({
    "DMR,0",
    "DMR,-1",
    "DMR,16000000",
    "DPMR,0",
    "DPMR,14641000",
    "DPMR,16777215",
    "DPMR_INITIAL,289",
    "DPMR_INITIAL,65535",
    "DPMR_INITIAL,-1"
  })
  void someAddressesHaveNoNumber(NumberingPlan plan, int address) {
    assertThat(plan.number(address, false)).isEmpty();
    assertThat(plan.number(address, true)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "DMR,0000000",
    "DMR,3000000",
    "DMR,12*4567",
    "DMR,15001234",
    "DMR,10100000",
    "DMR,123",
    "DPMR,10001234",
    "DPMR,12345*7",
    "DPMR,12*****",
    "DPMR,١٢٣٤٥٦٧",
    "DPMR_INITIAL,0",
    "DPMR_INITIAL,256"
  })
  void refusesNumbersOutsideThePlan(NumberingPlan plan, String number) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> plan.group(number))
        .withMessageContaining(number);
    assertThatIllegalArgumentException().isThrownBy(() -> plan.individual(number));
  }
}
