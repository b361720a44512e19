package org.pmrstack.l2.dmr.lc;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableMap;
import java.util.List;
import java.util.Map;

/**
 * The identity of a Tier III site (TS 102 361-4 clause 6.3.2.2).
 *
 * @param model 0 to 3 for a tiny, small, large or huge network; it sets the widths of the next two
 * @param network the number on air
 * @param site the number on air
 */
public record SystemCode(int model, int network, int site) {
  private static final int[] SITE_BITS = {3, 5, 8, 10};
  private static final List<String> MODELS = List.of("tiny", "small", "large", "huge");

  /** Checks that the numbers fit the model. */
  public SystemCode {
    checkArgument(model >> 2 == 0, "the model must be 0 to 3, not %s", model);
    checkArgument(
        site >> SITE_BITS[model] == 0 && network >> (12 - SITE_BITS[model]) == 0,
        "network %s and site %s do not fit model %s",
        network,
        site,
        model);
  }

  /** Reads the 14 bits that remain of a system identity code without its two PAR bits. */
  public static SystemCode of(int code) {
    checkArgument(code >> 14 == 0, "%s does not fit 14 bits", code);
    int siteBits = SITE_BITS[code >> 12];
    return new SystemCode(code >> 12, (code & 0xFFF) >> siteBits, code & ((1 << siteBits) - 1));
  }

  /** The 14 bits. */
  public int code() {
    return model << 12 | network << SITE_BITS[model] | site;
  }

  /** The three numbers by name, and the name of the model. */
  public Map<String, Object> fields() {
    return ImmutableMap.of(
        "model", model, "model_name", MODELS.get(model), "network", network, "site", site);
  }
}
