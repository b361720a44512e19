package org.pmrstack.l2.dmr.csbk;

import static com.google.common.base.Preconditions.checkArgument;

import java.nio.ByteBuffer;
import java.util.Map;
import java.util.TreeMap;
import org.pmrstack.phy.Bits;

/**
 * The list in a Capacity Plus channel status. Each bank of eight LSNs is a bitmap followed by a
 * target for each bit set: two banks of groups, then two of radios, each of those after a flag.
 */
record CallList(Map<Integer, Integer> groups, Map<Integer, Integer> radios) {
  private static final int BANK = 8;
  private static final int RADIOS_FOLLOW = 0x80;

  /** Reads as far as the bits go. */
  static CallList decode(Bits list) {
    ByteBuffer in = ByteBuffer.wrap(list.toBytes());
    Map<Integer, Integer> groups = new TreeMap<>();
    Map<Integer, Integer> radios = new TreeMap<>();
    readBank(in, 1, 1, groups);
    readBank(in, 1 + BANK, 1, groups);
    for (int first = 1; first < 2 * BANK; first += BANK) {
      if (in.hasRemaining() && (in.get() & RADIOS_FOLLOW) != 0) {
        readBank(in, first, 2, radios);
      }
    }
    return new CallList(groups, radios);
  }

  Bits encode() {
    check(groups, 8);
    check(radios, 16);
    Bits.Builder out = Bits.builder(Long.SIZE);
    writeBank(out, 1, 8, groups);
    writeBank(out, 1 + BANK, 8, groups);
    int highest = radios.keySet().stream().max(Integer::compare).orElse(0);
    for (int first = 1; first <= highest; first += BANK) {
      writeBank(out.append(RADIOS_FOLLOW, 8), first, 16, radios);
    }
    return out.build();
  }

  private static void check(Map<Integer, Integer> targets, int width) {
    targets.forEach(
        (lsn, target) ->
            checkArgument(
                lsn >= 1 && lsn <= 2 * BANK && target >> width == 0,
                "target %s on LSN %s is out of range",
                target,
                lsn));
  }

  private static void readBank(
      ByteBuffer in, int first, int octets, Map<Integer, Integer> targets) {
    int bitmap = in.hasRemaining() ? in.get() : 0;
    for (int i = 0; i < BANK; i++) {
      if ((bitmap & 0x80 >> i) != 0 && in.remaining() >= octets) {
        targets.put(first + i, octets == 1 ? in.get() & 0xFF : in.getShort() & 0xFFFF);
      }
    }
  }

  private static void writeBank(
      Bits.Builder out, int first, int width, Map<Integer, Integer> targets) {
    for (int lsn = first; lsn < first + BANK; lsn++) {
      out.append(targets.containsKey(lsn) ? 1 : 0, 1);
    }
    for (int lsn = first; lsn < first + BANK; lsn++) {
      Integer target = targets.get(lsn);
      if (target != null) {
        out.append(target, width);
      }
    }
  }
}
