package org.pmrstack.chip.oracle.expect;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.pmrstack.chip.log.Place;
import org.pmrstack.chip.oracle.findings.Words;
import org.pmrstack.l2.Coded;
import org.pmrstack.l2.dmr.Burst;
import org.pmrstack.l2.dmr.DataType;
import org.pmrstack.l2.dmr.Framing;
import org.pmrstack.l2.dmr.Payload;
import org.pmrstack.l2.dmr.Superframe;
import org.pmrstack.l2.dmr.Sync;
import org.pmrstack.l2.dmr.VoiceBurst;
import org.pmrstack.l2.dmr.lc.LinkControl;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.phy.Bits;
import org.pmrstack.phy.SoftBits;

/**
 * Takes given DMR bursts apart into their blocks, so that a difference can be traced to a stage.
 */
public final class BurstOrders {
  private static final int MOST_BURSTS = 20_000;

  private BurstOrders() {}

  public static List<Order> of(List<Bits> bursts) {
    checkArgument(
        !bursts.isEmpty() && bursts.size() <= MOST_BURSTS,
        "expected 1 to 20,000 bursts, not %s",
        bursts.size());
    List<Order> orders = new ArrayList<>();
    int position = Superframe.BURSTS - 1;
    for (Bits burst : bursts) {
      int number = orders.size() + 1;
      checkArgument(burst.length() == Burst.BITS, "burst %s does not have 264 bits", number);
      DmrTemplates templates =
          new DmrTemplates(
              Framing.HANDHELD, 0, new Place(OptionalInt.of(number), OptionalDouble.empty()));
      Template idle = templates.data(Payload.IDLE, false, 0);
      Bits centre = burst.select(idle.named("sync").get(0).places());
      Optional<Sync> sync =
          Stream.of(Sync.values()).filter(word -> word.encode().equals(centre)).findFirst();
      Template form;
      if (sync.isPresent() && !sync.get().isVoice()) {
        DataType type =
            Coded.of(
                DataType.class,
                filled(idle.named("slot_type").get(0), burst, centre, number).block().getInt(4, 4));
        form = templates.data(Payload.of(type, Bits.zeros(type.infoBits())), false, 0);
      } else {
        position = sync.isPresent() ? 0 : Math.min(Superframe.BURSTS - 1, position + 1);
        form =
            templates.voice(
                position,
                Bits.zeros(LinkControl.BITS),
                Speech.of(VoiceFrame.SILENCE, VoiceBurst.FRAMES, false));
      }
      List<Part> parts =
          form.ownParts().stream().map(part -> filled(part, burst, centre, number)).toList();
      orders.add(
          new Order.Single(
              new Template(form.kind(), form.place(), parts, form.spacing(), form.continues())));
    }
    return orders;
  }

  private static Part filled(Part blank, Bits burst, Bits centre, int number) {
    if (blank.role() == Part.Role.SYNC) {
      return DmrTemplates.sync(centre);
    }
    Bits sent = burst.select(blank.places());
    Part part = blank.as(Part.Role.KNOWN).holding(blank.coding().decode(SoftBits.of(sent)));
    checkArgument(
        part.sent().equals(sent),
        "the %s of burst %s is no codeword",
        Words.spoken(part.name()),
        number);
    return part;
  }
}
