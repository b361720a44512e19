package org.pmrstack.l3.nxdn;

import java.util.Optional;
import org.pmrstack.l2.fec.CodingChain;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/**
 * One coded block of a frame, decoded.
 *
 * @param soft as received and descrambled, kept for combining
 * @param codeword what the decoder took to have been sent
 * @param evidenceBits log2 of the odds that it was, against random bits
 */
record CodedBlock(
    CodedField place,
    SoftBits soft,
    CodingChain.Result result,
    Bits codeword,
    double evidenceBits) {

  static CodedBlock decode(CodedField place, SoftBits soft) {
    CodingChain.Result result = place.chain().decodeInDetail(soft);
    Bits codeword = soft.hard().xor(result.errors());
    int freeBits = (result.ok() ? result.data() : result.payload()).length();
    return new CodedBlock(place, soft, result, codeword, soft.evidenceBits(codeword) - freeBits);
  }

  boolean ok() {
    return result.ok();
  }

  /** Whether it passed its CRC with so little noise that it needs no second opinion. */
  boolean sure() {
    return ok() && evidenceBits >= place.sureBits();
  }

  Bits data() {
    return result.data();
  }

  int corrected() {
    return soft.hard().distance(codeword);
  }

  /**
   * This block, decoded together with another on the guess that both were sent alike. Empty unless
   * the outcome is sure and each of the two bears it out by itself.
   */
  Optional<CodedBlock> helpedBy(CodedBlock other) {
    CodedBlock sum = decode(place, soft.plus(other.soft));
    return sum.sure() && fits(sum) && other.fits(sum) ? Optional.of(as(sum)) : Optional.empty();
  }

  /** This block, taken to be a reception of what another one holds. */
  CodedBlock as(CodedBlock known) {
    return new CodedBlock(place, soft, known.result, known.codeword, known.evidenceBits);
  }

  /** The evidence of this reception alone, without any that combining lent it. */
  double ownEvidenceBits() {
    return ok() ? soft.evidenceBits(codeword) - data().length() : evidenceBits;
  }

  private boolean fits(CodedBlock known) {
    return soft.evidenceBits(known.codeword) >= data().length();
  }
}
