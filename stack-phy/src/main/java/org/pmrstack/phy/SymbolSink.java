package org.pmrstack.phy;

/** Takes what a transmitter puts on the air, symbol by symbol. */
public interface SymbolSink {
  /** Sends one symbol for each two bits, with the carrier on. */
  void send(Bits dibits);

  /** Lets so many symbol times pass with the carrier off. */
  void pause(int symbols);
}
