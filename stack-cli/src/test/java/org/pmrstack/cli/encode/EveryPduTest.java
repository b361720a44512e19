package org.pmrstack.cli.encode;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.Tag;
import org.pmrstack.cli.encode.MadeUpPdus.MadeUp;
import org.pmrstack.io.InputException;
import org.pmrstack.io.internal.EventLines;
import org.pmrstack.io.log.JsonLines;
import org.pmrstack.io.log.LogEntry;
import org.pmrstack.l2.DataDropped;
import org.pmrstack.l2.Pdu;
import org.pmrstack.l2.dmr.app.Delivery;
import org.pmrstack.l2.dmr.lc.ShortLc;
import org.pmrstack.l2.dpmr.ControlChannel;
import org.pmrstack.l2.dpmr.ScrambledData;
import org.pmrstack.l2.nxdn.MessageTail;
import org.pmrstack.l2.nxdn.NxdnMessage;
import org.pmrstack.l3.SymbolReceiver;
import org.pmrstack.l3.Transmitter;
import org.pmrstack.l3.event.Channel;
import org.pmrstack.l3.event.Message;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.Timestamp;

/** Finds every typed PDU by itself, and sends a made-up value of it as encode --events does. */
class EveryPduTest {
  /** The receiver's own word, a wrapper, parts of other things, and what is never reported. */
  private static final Set<Class<?>> NEVER_SENT =
      Set.of(DataDropped.class, Delivery.class, ControlChannel.class, ShortLc.NullMessage.class);

  private static final List<Class<?>> KINDS =
      new ClassFileImporter()
              .withImportOption(new ImportOption.DoNotIncludeTests())
              .importPackages("org.pmrstack.l2")
              .stream()
              .filter(
                  type ->
                      type.isRecord()
                          && type.isAssignableTo(Pdu.class)
                          && !type.getName().contains("Test"))
              .<Class<?>>map(JavaClass::reflect)
              .filter(type -> Modifier.isPublic(type.getModifiers()) && !NEVER_SENT.contains(type))
              .filter(type -> !MessageTail.class.isAssignableFrom(type))
              .sorted(Comparator.comparing(Class::getName))
              .toList();

  /** The fields of these leave some of their bits out. */
  private static final Set<String> NEED_PAYLOAD =
      Set.of("data_packet", "data", "unknown", "connect_plus_channels");

  @Tag("long")
  @Property(tries = 4, shrinking = ShrinkingMode.OFF)
  void decodesToTheSameTypeFieldsAndSlot(@ForAll long seed) throws IOException {
    Map<Class<?>, MadeUp> values = MadeUpPdus.of(KINDS, seed);
    assertThat(KINDS).hasSizeGreaterThan(150);
    List<String> faults = new ArrayList<>();
    KINDS.stream()
        .filter(kind -> !values.containsKey(kind))
        .forEach(kind -> faults.add("MadeUpPdus has no " + kind));
    for (MadeUp value : values.values()) {
      for (boolean withPayload : List.of(true, false)) {
        if (withPayload || !needsPayload(value)) {
          String fault = fault(value, 1 + (int) (seed & 1), withPayload);
          if (!fault.isEmpty()) {
            faults.add(
                value.kind().getSimpleName()
                    + (withPayload ? " from its payload: " : " from its fields: ")
                    + fault);
          }
        }
      }
    }
    assertThat(String.join("\n", faults)).isEmpty();
  }

  private static boolean needsPayload(MadeUp value) {
    Pdu pdu = value.pdu();
    boolean hasTail =
        pdu instanceof NxdnMessage && !pdu.fieldsIn(value.payload()).equals(pdu.fields());
    return hasTail || pdu instanceof ScrambledData || NEED_PAYLOAD.contains(pdu.type());
  }

  private static String fault(MadeUp value, int slot, boolean withPayload) throws IOException {
    Channel channel = Channel.of(value.protocol());
    channel =
        value.protocol() == Protocol.DMR && !(value.pdu() instanceof ShortLc)
            ? channel.withSlot(slot)
            : channel;
    StringBuilder lines = new StringBuilder();
    for (Pdu before : value.context()) {
      lines.append(
          json(new Message(channel, new Timestamp(0, 0.1), before, before.toBits(), true)));
    }
    Message sent = new Message(channel, new Timestamp(0, 0.4), value.pdu(), value.payload(), true);
    lines.append(withPayload ? json(sent) : withoutPayload(json(sent)));
    List<Message> heard = new ArrayList<>();
    SymbolReceiver receiver =
        new SymbolReceiver(
            Set.of(value.protocol()),
            event -> {
              if (event instanceof Message message) {
                heard.add(message);
              }
            });
    try {
      EventLines.read(
              new ByteArrayInputStream(lines.toString().getBytes(UTF_8)),
              null,
              protocol ->
                  Transmitter.builder(protocol).repeater(protocol != Protocol.DCR).playlist(),
              warning -> {})
          .playlist()
          .send(receiver);
    } catch (InputException refused) {
      return refused.getMessage();
    }
    receiver.pause(500);
    receiver.flush();
    return heard.stream()
            .anyMatch(
                message ->
                    essence(message).equals(essence(sent))
                        || (!withPayload && covers(message, sent)))
        ? ""
        : essence(sent) + " became " + heard.stream().map(EveryPduTest::essence).toList();
  }

  /** Fields that were left out may come back as zeros. */
  private static boolean covers(Message heard, Message sent) {
    return heard.pdu().type().equals(sent.pdu().type())
        && heard.channel().slot().equals(sent.channel().slot())
        && heard.fields().entrySet().containsAll(sent.fields().entrySet());
  }

  private static List<Object> essence(Message message) {
    return List.of(message.pdu().type(), message.fields(), message.channel().slot());
  }

  private static String withoutPayload(String line) {
    return line.replaceAll(",\"payload(_bits)?\":\"?\\w*\"?", "");
  }

  private static String json(Message message) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    new JsonLines(out).write(LogEntry.of(message));
    return out.toString(UTF_8);
  }
}
