package org.pmrstack.cli.common;

import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SymbolSink;

/** Puts a pause before the first symbols, and not sooner, so that a refused call sends nothing. */
final class LeadIn implements SymbolSink {
  private final SymbolSink air;
  private int owedSymbols;

  LeadIn(SymbolSink air, int symbols) {
    this.air = air;
    owedSymbols = symbols;
  }

  @Override
  public void send(Bits dibits) {
    pause(0);
    air.send(dibits);
  }

  @Override
  public void pause(int symbols) {
    air.pause(owedSymbols + symbols);
    owedSymbols = 0;
  }
}
