package org.pmrstack.l2.arib;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.pmrstack.l2.Pdu;
import org.pmrstack.phy.Bits;

/**
 * DCR's parameter information channel.
 *
 * @param callSign the radio's call sign memory: nine decimal digits
 */
public record Pich(String callSign) implements Pdu {
  private static final Pattern DIGITS = Pattern.compile("[0-9]{9}");

  /** Checks the digits. */
  public Pich {
    checkArgument(DIGITS.matcher(callSign).matches(), "a DCR call sign is nine decimal digits");
  }

  /** Reads the 80 information bits. Empty if a digit is not decimal. */
  public static Optional<Pich> decode(Bits bits) {
    return Optional.of(bits.slice(0, 36).toHex()).filter(DIGITS.asMatchPredicate()).map(Pich::new);
  }

  @Override
  public String type() {
    return "pich";
  }

  @Override
  public Map<String, Object> fields() {
    return Map.of("call_sign", callSign);
  }

  @Override
  public Bits toBits() {
    return Bits.fromHex(callSign).padTo(80);
  }
}
