package org.pmrstack.phy.analog.audio;

/** The DTMF keypad: each key is its row's tone and its column's. */
public final class Dtmf {
  /** Row by row. */
  public static final String KEYS = "123A456B789C*0#D";

  private static final int[] ROWS_HZ = {697, 770, 852, 941};
  private static final int[] COLUMNS_HZ = {1209, 1336, 1477, 1633};

  private Dtmf() {}

  /** A key's place in {@link #KEYS}. */
  public static int indexOf(int key) {
    int index = KEYS.indexOf(key);
    if (index < 0) {
      throw new IllegalArgumentException("the DTMF keys are 0-9, A-D, * and #");
    }
    return index;
  }

  public static int rowHz(int row) {
    return ROWS_HZ[row];
  }

  public static int columnHz(int column) {
    return COLUMNS_HZ[column];
  }
}
