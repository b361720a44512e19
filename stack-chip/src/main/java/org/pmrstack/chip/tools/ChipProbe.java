package org.pmrstack.chip.tools;

import com.google.common.collect.ImmutableMap;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.pmrstack.chip.link.ByteLink;
import org.pmrstack.chip.link.LinkClock;
import org.pmrstack.chip.log.Side;
import org.pmrstack.chip.mmdvm.host.MmdvmPort;
import org.pmrstack.chip.mmdvm.wire.MmdvmMessage;
import org.pmrstack.chip.mmdvm.wire.MmdvmMode;
import org.pmrstack.chip.sicomm.Field;
import org.pmrstack.chip.sicomm.FieldId;
import org.pmrstack.chip.sicomm.Firmware;
import org.pmrstack.chip.sicomm.MalformedPacketException;
import org.pmrstack.chip.sicomm.Packet;
import org.pmrstack.chip.sicomm.SicommChip;
import org.pmrstack.chip.sicomm.internal.PacketHunter;
import org.pmrstack.l3.event.Protocol;

/**
 * Asks who is on a link. It sends nothing but queries, and each family passes over the other's, as
 * they lack its start bytes.
 */
public final class ChipProbe {
  private static final List<FieldId> QUERIES =
      List.of(FieldId.Q_PRO_STR, FieldId.Q_HW_VER, FieldId.Q_SW_VER);
  private static final Duration REPLY_TIME = Duration.ofMillis(200);

  /** These fields are the same in every firmware. */
  private static final Firmware ANY = new Firmware(SicommChip.CT3258, Protocol.DMR);

  private ChipProbe() {}

  /**
   * Who answers.
   *
   * @param chip its driver's name, or its family's if the answer names no chip that we know
   * @param firmware its own words for itself
   * @param details what else it tells, by name
   */
  public record Identity(String chip, String firmware, Map<String, Object> details) {}

  /** Asks an MMDVM for its version. It waits 3 s for one that is just starting. */
  public static Identity mmdvm(ByteLink link, LinkClock clock) throws IOException {
    MmdvmMessage.Version version = new MmdvmPort(link, clock).identify();
    List<String> systems =
        Arrays.stream(MmdvmMode.values())
            .filter(mode -> version.protocol() > 1 && mode.isIn(version.modes()))
            .map(mode -> mode.protocol().id())
            .toList();
    return new Identity(
        "mmdvm",
        version.text(),
        systems.isEmpty()
            ? Map.of("version", version.protocol())
            : ImmutableMap.of("version", version.protocol(), "protocols", systems));
  }

  /** Asks a Sicomm chip whose firmware runs for its name and versions. */
  public static Optional<Identity> sicomm(ByteLink link, LinkClock clock) throws IOException {
    Map<FieldId, String> texts = new EnumMap<>(FieldId.class);
    for (boolean parity : List.of(false, true)) {
      for (FieldId id : QUERIES) {
        ask(link, clock, id, parity).ifPresent(text -> texts.put(id, text));
        if (texts.isEmpty()) {
          break;
        }
      }
      if (!texts.isEmpty()) {
        String words = String.join(" ", texts.values());
        String chip =
            Arrays.stream(SicommChip.values())
                .map(SicommChip::name)
                .filter(words::contains)
                .findFirst()
                .orElse("sicomm");
        return Optional.of(new Identity(chip.toLowerCase(Locale.ROOT), words, Map.of()));
      }
    }
    return Optional.empty();
  }

  private static Optional<String> ask(ByteLink link, LinkClock clock, FieldId id, boolean parity)
      throws IOException {
    List<Field> fields = new ArrayList<>();
    PacketHunter hunter =
        new PacketHunter(
            bytes -> {
              try {
                return fields.addAll(Packet.parse(bytes, parity).fields(ANY, Side.CHIP));
              } catch (MalformedPacketException e) {
                return false;
              }
            });
    link.write(Packet.of(Packet.READ, Field.query(id)).withParity(parity).toBytes());
    byte[] buffer = new byte[1024];
    for (long end = clock.nanos() + REPLY_TIME.toNanos(); clock.nanos() - end < 0; ) {
      clock.sleep(Duration.ofMillis(2));
      hunter.accept(buffer, link.read(buffer, Duration.ZERO), clock.nanos() / 1e9);
      for (Field field : fields) {
        if (field.holds(id) && field.values().containsKey("text")) {
          return Optional.of(field.text("text").strip());
        }
      }
    }
    return Optional.empty();
  }
}
