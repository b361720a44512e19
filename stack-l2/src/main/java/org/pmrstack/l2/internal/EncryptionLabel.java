package org.pmrstack.l2.internal;

import java.util.Map;
import java.util.Set;
import org.pmrstack.phy.Bits;

/**
 * What a DMR call or packet says in clear about its own encryption, as the fields {@code
 * encrypted}, {@code algorithm} (the number on air), {@code cipher} (its name) and {@code key_id}.
 */
public final class EncryptionLabel {
  /** The DMR Association's numbers, which some makers send without their 0x20. */
  private static final Map<Integer, String> COMMON =
      ValueNames.of("0x21=rc4 0x22=des 0x24=aes_128 0x25=aes_256 1=rc4 2=des 4=aes_128 5=aes_256");

  private static final Map<Integer, String> HYTERA =
      ValueNames.of(
          "1=hytera_basic 2=hytera_enhanced 0x26=hytera_enhanced 0x21=rc4 0x22=des 0x24=aes_128 0x25=aes_256");

  /** Motorola's data header has the algorithm in the high half of the octet, and 1 in the low. */
  private static final Map<Integer, String> MOTOROLA_DATA =
      ValueNames.of("0x01=motorola_basic 0x11=rc4 0x21=des 0x41=aes_128 0x51=aes_256");

  private static final int MOTOROLA_BASIC = 0x01;

  /** The tags with which Hytera's tagged text can begin. */
  private static final Set<Integer> FIRST_TAGS = Set.of(0x0001, 0x0002, 0x0003, 0x0101, 0x0102);

  private EncryptionLabel() {}

  /** From the 80 bits of a PI header, which says "encrypted" whoever sent it. */
  public static Map<String, Object> ofPiHeader(Bits header) {
    int algorithm = header.getInt(0, 8);
    int keyId = header.getInt(16, 8);
    return switch (header.getInt(8, 8)) {
      case FeatureSets.MOTOROLA -> ofAlgorithm(algorithm, keyId);
      case FeatureSets.HYTERA -> label(algorithm, HYTERA).put("key_id", keyId).build();
      case FeatureSets.KIRISUN -> label(algorithm, Map.of()).build();
      default -> Map.of("encrypted", true);
    };
  }

  /** For an algorithm in the common numbering. */
  public static Map<String, Object> ofAlgorithm(int algorithm, int keyId) {
    return label(algorithm, COMMON).put("key_id", keyId).build();
  }

  /** From the 64 bits of a maker's second data header; empty if it does not announce encryption. */
  public static Map<String, Object> ofDataHeader(int sap, int fid, Bits data) {
    int algorithm = data.getInt(0, 8);
    int keyId = data.getInt(8, 8);
    if (fid == FeatureSets.MOTOROLA && sap != 1 && algorithm != 0) {
      Fields label = label(algorithm, MOTOROLA_DATA);
      // Basic privacy does not say which key it uses.
      return (algorithm == MOTOROLA_BASIC && keyId == 0 ? label : label.put("key_id", keyId))
          .build();
    }
    if (fid == FeatureSets.HYTERA && HYTERA.containsKey(algorithm) && !isTaggedText(data)) {
      return label(algorithm, HYTERA).put("key_id", keyId).build();
    }
    return fid == FeatureSets.VERTEX
        ? new Fields().put("encrypted", true).put("key_id", data.getInt(0, 8)).build()
        : Map.of();
  }

  /** That text opens with 0201, as enhanced privacy with key 1 does, but goes on with a tag. */
  private static boolean isTaggedText(Bits data) {
    return data.getInt(0, 16) == 0x0201 && FIRST_TAGS.contains(data.getInt(48, 16));
  }

  private static Fields label(int algorithm, Map<Integer, String> names) {
    Fields fields = new Fields().put("encrypted", true).put("algorithm", algorithm);
    return names.containsKey(algorithm) ? fields.put("cipher", names.get(algorithm)) : fields;
  }
}
