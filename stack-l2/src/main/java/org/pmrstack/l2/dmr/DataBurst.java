package org.pmrstack.l2.dmr;

import static com.google.common.base.Preconditions.checkArgument;

import org.pmrstack.l2.Received;
import org.pmrstack.l2.fec.Bptc;
import org.pmrstack.l2.fec.Code;
import org.pmrstack.l2.fec.Decoded;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/**
 * A data or control burst (TS 102 361-1 clause 6.2).
 *
 * @param centre a data sync word, or a reverse channel command
 */
public record DataBurst(Centre centre, int colourCode, Payload payload) implements Burst {
  private static final int HALF = 98;
  private static final Bits IDLE_CODEWORD = Bptc.BPTC_196_96.encode(Payload.IDLE.bits());

  /** The BPTC decoder is free to choose the reserved bits. */
  private static final int RESERVED_BITS = 4;

  /** Checks the colour code. */
  public DataBurst {
    SlotType.checkColourCode(colourCode);
  }

  /** Decodes the slot type and the payload of 264 bits whose centre is known. */
  public static Received<DataBurst> decode(SoftBits burst, Centre centre) {
    Received<SlotType> slotType = SlotType.ofBurst(burst);
    Received<Payload> payload = decodePayload(slotType.value().dataType(), codedPayloadOf(burst));
    return new Received<>(
        new DataBurst(centre, slotType.value().colourCode(), payload.value()),
        slotType.corrected() + payload.corrected(),
        payload.ok() && (slotType.ok() || payload.evidenceBits() > 40),
        slotType.evidenceBits() + payload.evidenceBits());
  }

  /** The 196 bits of a burst that hold its payload. */
  public static SoftBits codedPayloadOf(SoftBits burst) {
    checkArgument(burst.length() == BITS, "a burst has 264 bits, not %s", burst.length());
    return SoftBits.concat(burst.slice(0, HALF), burst.slice(BITS - HALF, BITS));
  }

  private static Received<Payload> decodePayload(DataType type, SoftBits coded) {
    if (type == DataType.IDLE) {
      // Half of a repeater's bursts are idle. Within this distance of the idle message no other
      // codeword is nearer, so decoding can be skipped.
      int wrong = coded.hard().distance(IDLE_CODEWORD);
      if (wrong <= 4) {
        return new Received<>(Payload.IDLE, wrong, true, coded.evidenceBits(IDLE_CODEWORD));
      }
    }
    Code code = type.fec();
    Decoded decoded = code.decode(coded);
    Payload payload = new Payload(type, decoded.data());
    double evidence =
        payload.equals(Payload.IDLE)
            ? coded.evidenceBits(IDLE_CODEWORD)
            : decoded.evidenceBits(coded) - (code.dataBits() == 96 ? RESERVED_BITS : 0);
    int corrected = decoded.corrected();
    return new Received<>(
        payload, corrected, decoded.ok() && (evidence > 0 || corrected <= 4), evidence);
  }

  @Override
  public Bits encode() {
    Bits coded = payload.type().fec().encode(payload.bits());
    Bits slotType = new SlotType(colourCode, payload.type()).encode();
    return Bits.concat(
        coded.slice(0, HALF),
        slotType.slice(0, 10),
        centre.encode(),
        slotType.slice(10, 20),
        coded.slice(HALF, 2 * HALF));
  }
}
