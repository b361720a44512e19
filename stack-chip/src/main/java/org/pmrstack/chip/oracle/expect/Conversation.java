package org.pmrstack.chip.oracle.expect;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.pmrstack.chip.log.Place;
import org.pmrstack.chip.log.Side;
import org.pmrstack.chip.oracle.findings.Words;
import org.pmrstack.chip.sicomm.AckCode;
import org.pmrstack.chip.sicomm.Field;
import org.pmrstack.chip.sicomm.FieldId;
import org.pmrstack.chip.sicomm.Firmware;
import org.pmrstack.chip.sicomm.Packet;
import org.pmrstack.chip.sicomm.Traced;

/**
 * The fields of a log that count: the host's writes that the chip did not refuse, and the chip's
 * reports.
 *
 * @param entries in the log's order
 * @param notes what was passed over
 */
public record Conversation(Firmware firmware, List<Entry> entries, List<String> notes) {
  /** A field, and who sent it. */
  public record Entry(Side sender, Command command, boolean farEnd) {
    public Field field() {
      return command.field();
    }

    /** After a restart the settings are the defaults again. */
    public boolean isRestart() {
      return sender == Side.HOST ? field().id() == FieldId.CHIP_RESET : AckCode.READY.isIn(field());
    }
  }

  private static final Set<AckCode> REFUSALS =
      EnumSet.of(
          AckCode.FIELD_TOO_LONG,
          AckCode.PARITY_ERROR,
          AckCode.UNKNOWN_COMMAND,
          AckCode.LENGTH_MISMATCH,
          AckCode.PROCESSING_ERROR,
          AckCode.BAD_ADDRESS,
          AckCode.NOT_ACTIVATED,
          AckCode.UNSUPPORTED);

  public static Conversation of(List<Traced> log) {
    List<Entry> entries = new ArrayList<>();
    List<String> notes = new ArrayList<>();
    List<Place> malformed = new ArrayList<>();
    List<Entry> unanswered = List.of();
    Firmware firmware = null;
    for (Traced traced : log) {
      if (traced instanceof Traced.Dissected packet) {
        firmware = packet.firmware();
        if (packet.sender() == Side.CHIP
            && packet.fields().stream().anyMatch(Conversation::refuses)) {
          unanswered.stream()
              .findFirst()
              .ifPresent(
                  entry ->
                      notes.add(
                          "the chip refused the packet" + Command.line(entry.command.place())));
          for (Entry entry : unanswered) {
            entries.remove(entries.lastIndexOf(entry));
          }
          unanswered = List.of();
        } else {
          List<Entry> more = entriesOf(packet);
          unanswered =
              packet.sender() == Side.HOST
                  ? more
                  : packet.packet().isRead() ? unanswered : List.of();
          entries.addAll(more);
        }
      } else if (traced instanceof Traced.Malformed) {
        malformed.add(traced.place());
        unanswered = List.of();
      }
    }
    if (firmware == null) {
      throw new IllegalArgumentException(
          "the log holds no packet of this chip; see pmr chip trace");
    }
    if (!malformed.isEmpty()) {
      notes.add(
          Words.format(
              "passed over %s of the log that cannot be read, the first%s",
              Words.count(malformed.size(), "piece"), Command.line(malformed.get(0))));
    }
    return new Conversation(firmware, entries, notes);
  }

  private static List<Entry> entriesOf(Traced.Dissected packet) {
    boolean farEnd = (packet.packet().type() & Packet.FAR_END) != 0;
    return packet.fields().stream()
        .filter(field -> field.role() == Field.Role.VALUE)
        .map(field -> new Entry(packet.sender(), new Command(field, packet.place()), farEnd))
        .toList();
  }

  private static boolean refuses(Field field) {
    return field.role() == Field.Role.STATUS
        ? field.flag("status")
        : REFUSALS.stream().anyMatch(code -> code.isIn(field));
  }
}
