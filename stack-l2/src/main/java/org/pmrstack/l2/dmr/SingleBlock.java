package org.pmrstack.l2.dmr;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Map;
import org.pmrstack.l2.Pdu;
import org.pmrstack.l2.internal.EncryptionLabel;
import org.pmrstack.l2.internal.Fields;
import org.pmrstack.phy.Bits;

/**
 * A PI header or unified single block data. What their 80 bits mean is left to makers and to later
 * editions of the standard, so they are given whole. The fields add the encryption that a PI header
 * names, and the position in a {@link Lip} report.
 */
public record SingleBlock(DataType dataType, Bits data) implements Pdu {
  /** Checks the type and the length. */
  public SingleBlock {
    checkArgument(
        dataType == DataType.PI_HEADER || dataType == DataType.USBD,
        "%s has types of its own",
        dataType);
    checkArgument(data.length() == 80, "%s has 80 bits, not %s", dataType, data.length());
  }

  /** This block with its CRC. */
  public Payload toPayload() {
    return Payload.of(dataType, data);
  }

  @Override
  public String type() {
    return dataType.id();
  }

  @Override
  public Map<String, Object> fields() {
    if (dataType == DataType.PI_HEADER) {
      return new Fields().put("data", data).putAll(EncryptionLabel.ofPiHeader(data)).build();
    }
    Fields fields =
        new Fields().put("service_type", data.getInt(0, 4)).put("data", data.slice(4, 80));
    Lip.decode(data).ifPresent(report -> fields.putAll(report.fields()));
    return fields.build();
  }

  @Override
  public Bits toBits() {
    return data;
  }
}
