package org.pmrstack.phy.analog;

import java.util.List;

/** The tone sets of sequential selective calling, as in table 29 of the CMX7241's data sheet. */
public enum SelcallSet {
  CCIR(100, "1981 1124 1197 1275 1358 1446 1540 1640 1747 1860 2400 930 2247 991 2110 1055"),
  EEA(40, "1981 1124 1197 1275 1358 1446 1540 1640 1747 1860 1055 930 2247 991 2110 2400"),
  EIA(33, "600 741 882 1023 1164 1305 1446 1587 1728 1869 2151 2435 2010 2295 459"),
  ZVEI1(70, "2400 1060 1160 1270 1400 1530 1670 1830 2000 2200 2800 810 970 885 2600 680"),
  ZVEI2(70, "2400 1060 1160 1270 1400 1530 1670 1830 2000 2200 885 810 740 680 970 2600");

  /** The tone that stands for the digit before it, since no tone may follow itself. */
  public static final int REPEAT = 0xE;

  private final int toneMillis;
  private final String tones;

  SelcallSet(int toneMillis, String tones) {
    this.toneMillis = toneMillis;
    this.tones = tones;
  }

  public int toneMillis() {
    return toneMillis;
  }

  /** The tones for the digits 0 to F; EIA has none for F. */
  public List<Integer> tonesHz() {
    return List.of(tones.split(" ")).stream().map(Integer::valueOf).toList();
  }
}
