package org.pmrstack.l3.nxdn;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.pmrstack.l2.nxdn.Lich;
import org.pmrstack.l2.nxdn.NxdnMessage;
import org.pmrstack.phy.Bits;

/** Takes the layer 3 messages and the RAN out of NXDN frames, and decides which to believe. */
final class MessageReader {
  /** What fits a SACCH superframe, and half a CAC. */
  private static final int SHORT_BITS = 72;

  private final Superframes superframes = new Superframes();
  private final RecentWords recent = new RecentWords();
  private OptionalInt ran = OptionalInt.empty();
  private OptionalInt lastRan = OptionalInt.empty();

  /** Forgets what holds for one transmission only. */
  void interrupt() {
    superframes.clear();
    ran = OptionalInt.empty();
    lastRan = OptionalInt.empty();
  }

  /** The transmission's RAN. One frame does not change it: some repeaters release with RAN 0. */
  OptionalInt ran() {
    return ran;
  }

  /** Notes the frame's own RAN, and gives it if it is believed. */
  OptionalInt readRan(CodedBlock block) {
    if (!block.ok() || block.place() == CodedField.SCCH) {
      return OptionalInt.empty();
    }
    OptionalInt heard = OptionalInt.of(block.data().getInt(2, 6));
    if (heard.equals(lastRan) || (ran.isEmpty() && block.sure())) {
      ran = heard;
    }
    lastRan = heard;
    return block.sure() || heard.equals(ran) ? heard : OptionalInt.empty();
  }

  /** The frame's different messages in the order sent; those that are sure may be believed. */
  List<Claim> read(ReceivedNxdn frame, long frameNumber) {
    Map<Bits, Claim> distinct = new LinkedHashMap<>();
    for (Claim claim : claims(frame, frameNumber)) {
      Bits key = withoutPadding(claim.bits());
      boolean sure = recent.hears(key) || claim.sure();
      distinct.merge(key, new Claim(claim.bits(), sure), (was, now) -> was.sure() ? was : now);
    }
    return List.copyOf(distinct.values());
  }

  /** Lets what one message implies bear out another that may come. */
  void expect(NxdnMessage message) {
    recent.hears(withoutPadding(message.toBits()));
  }

  private List<Claim> claims(ReceivedNxdn frame, long frameNumber) {
    CodedBlock first = frame.first();
    List<Claim> claims = new ArrayList<>();
    if (first.place() == CodedField.SACCH) {
      if (frame.format().is(Lich.Content.SINGLE)) {
        superframes.clear();
      } else {
        superframes.accept(frameNumber, first).ifPresent(claims::add);
      }
    } else if (first.ok()) {
      for (Bits message : messagesIn(first)) {
        claims.add(new Claim(message, first.sure()));
      }
    }
    List<CodedBlock> halves = new ArrayList<>(frame.facch1s());
    halves.removeIf(half -> !half.ok());
    if (!frame.format().joinsHalves()) {
      halves.forEach(half -> claims.add(new Claim(half.data(), half.sure())));
    } else if (halves.size() == 2) {
      Bits joined = Bits.concat(Lists.transform(halves, CodedBlock::data));
      claims.add(new Claim(joined, halves.stream().allMatch(CodedBlock::sure)));
    }
    return claims;
  }

  private static List<Bits> messagesIn(CodedBlock block) {
    // The messages follow the structure and the RAN, and any bits past the last octet are filling.
    Bits octets = block.data().slice(8, block.data().length() / 8 * 8);
    if (block.place() == CodedField.CAC && block.data().bit(1) == 1) {
      return List.of(octets.slice(0, SHORT_BITS), octets.slice(SHORT_BITS, 2 * SHORT_BITS));
    }
    return block.place() == CodedField.SCCH ? List.of() : List.of(octets);
  }

  /** Makes a message equal to itself in a channel of another size. */
  private static Bits withoutPadding(Bits message) {
    int end = message.length();
    while (end >= 8 && message.getInt(end - 8, 8) == 0) {
      end -= 8;
    }
    return message.slice(0, end);
  }
}
