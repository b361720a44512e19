package org.pmrstack.chip.sicomm;

/** Bytes that are not a packet, or a packet whose body is not whole fields. */
public final class MalformedPacketException extends Exception {
  private final AckCode code;

  MalformedPacketException(AckCode code, String message) {
    super(message);
    this.code = code;
  }

  /** The code that the data sheets give for this fault. */
  public AckCode code() {
    return code;
  }
}
