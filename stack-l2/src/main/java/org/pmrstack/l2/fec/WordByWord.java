package org.pmrstack.l2.fec;

import java.util.function.Function;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/** A code applied to each of several words in turn. */
record WordByWord(Code code, int words) implements Code {
  @Override
  public int dataBits() {
    return words * code.dataBits();
  }

  @Override
  public int codedBits() {
    return words * code.codedBits();
  }

  @Override
  public Bits encode(Bits data) {
    Bits.Builder coded = Bits.builder(codedBits());
    for (int from = 0; from < dataBits(); from += code.dataBits()) {
      coded.append(code.encode(data.slice(from, from + code.dataBits())));
    }
    return coded.build();
  }

  @Override
  public Decoded decode(Bits received) {
    return join(from -> code.decode(received.slice(from, from + code.codedBits())));
  }

  @Override
  public Decoded decode(SoftBits received) {
    return join(from -> code.decode(received.slice(from, from + code.codedBits())));
  }

  private Decoded join(Function<Integer, Decoded> wordAt) {
    Bits.Builder data = Bits.builder(dataBits());
    Bits.Builder errors = Bits.builder(codedBits());
    boolean ok = true;
    for (int from = 0; from < codedBits(); from += code.codedBits()) {
      Decoded word = wordAt.apply(from);
      data.append(word.data());
      errors.append(word.errors());
      ok &= word.ok();
    }
    return new Decoded(data.build(), errors.build(), ok);
  }
}
