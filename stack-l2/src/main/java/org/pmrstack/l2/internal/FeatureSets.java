package org.pmrstack.l2.internal;

import java.util.Map;

/** DMR's feature set IDs, which say whose opcodes a message uses (TS 102 361-1 clause 9.3.5). */
public final class FeatureSets {
  public static final int STANDARD = 0;
  public static final int CONNECT_PLUS = 0x06;
  public static final int HYTERA_08 = 0x08;
  public static final int KIRISUN = 0x0A;
  public static final int MOTOROLA = 0x10;
  public static final int KENWOOD = 0x20;
  public static final int HYTERA = 0x68;
  public static final int VERTEX = 0x77;

  /** The makers, as other decoders name them. */
  public static final Map<Integer, String> NAMES =
      ValueNames.of(
          """
          0x04=fylde_micro 0x05=prod_el 0x06=motorola 0x07=radio_data 0x08=hytera 0x09=aselsan
          0x0A=kirisun 0x0B=dmr_association 0x0C=sepura 0x10=motorola 0x1C=emc 0x20=kenwood
          0x33=kenwood 0x3C=radio_activity 0x54=zte 0x58=tait 0x68=hytera 0x77=vertex_standard
          0x78=simoco 0x88=hytera
          """);

  private FeatureSets() {}

  /** Hytera uses two IDs for the same messages. */
  public static boolean isHytera(int fid) {
    return fid == HYTERA || fid == HYTERA_08;
  }
}
