package org.pmrstack.io.decode;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.pmrstack.io.table.Names;
import org.pmrstack.l2.Pdu;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.CallStart;
import org.pmrstack.l3.event.CallUpdate;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.LiveEvent;
import org.pmrstack.l3.event.Message;
import org.pmrstack.l3.event.TaggedEvent;
import org.pmrstack.l3.trunking.Grant;
import org.pmrstack.phy.Bits;

/** Adds to events what the air does not say: the parties' names, and a grant's frequency. */
record EventLabels(Names names) {
  /** A PDU with more fields. */
  private record LabelledPdu(Pdu pdu, Map<String, Object> labels) implements Pdu {
    @Override
    public String type() {
      return pdu.type();
    }

    @Override
    public Map<String, Object> fields() {
      return fieldsIn(pdu.toBits());
    }

    @Override
    public Map<String, Object> fieldsIn(Bits payload) {
      Map<String, Object> fields = new LinkedHashMap<>(pdu.fieldsIn(payload));
      fields.putAll(labels);
      return fields;
    }

    @Override
    public Bits toBits() {
      return pdu.toBits();
    }
  }

  /** Takes an event, and the grants that its site found in it. */
  LiveEvent addTo(LiveEvent event, List<Grant> grants) {
    if (event instanceof CallUpdate u) {
      return new CallUpdate(u.id(), u.channel(), u.time(), u.heardUntil(), named(u.info()));
    }
    return event instanceof TaggedEvent tagged ? tagged.with(addTo(tagged.event(), grants)) : event;
  }

  private Event addTo(Event event, List<Grant> grants) {
    if (event instanceof Call c) {
      return new Call(c.channel(), c.time(), c.end(), named(c.info()), c.ending(), c.quality());
    } else if (event instanceof CallStart start) {
      return new CallStart(start.channel(), start.time(), named(start.info()));
    } else if (event instanceof Message m) {
      Map<String, Object> labels = names == Names.NONE ? new LinkedHashMap<>() : namesIn(m);
      if (grants.size() == 1) {
        grants.get(0).frequencyHz().ifPresent(hz -> labels.put("granted_hz", hz));
      }
      Pdu pdu = labels.isEmpty() ? m.pdu() : new LabelledPdu(m.pdu(), labels);
      return new Message(m.channel(), m.time(), pdu, m.payload(), m.verified());
    }
    return event;
  }

  private CallInfo named(CallInfo info) {
    CallInfo named = info;
    for (Map.Entry<String, Object> label :
        namesOf(info.source(), info.target(), info.group().orElse(false)).entrySet()) {
      named = named.withDetail(label.getKey(), label.getValue());
    }
    return named;
  }

  /** A PDU with no flag for it says in its type that it is for a group. */
  private Map<String, Object> namesIn(Message message) {
    Map<String, Object> fields = message.fields();
    boolean group =
        fields.get("group") instanceof Boolean flag ? flag : message.pdu().type().contains("group");
    return namesOf(address(fields, "source"), address(fields, "target"), group);
  }

  private Map<String, Object> namesOf(OptionalInt source, OptionalInt target, boolean group) {
    Map<String, Object> labels = new LinkedHashMap<>();
    source.ifPresent(id -> names.radio(id).ifPresent(name -> labels.put("source_name", name)));
    target.ifPresent(
        id ->
            (group ? names.group(id) : names.radio(id))
                .ifPresent(name -> labels.put("target_name", name)));
    return labels;
  }

  private static OptionalInt address(Map<String, Object> fields, String key) {
    return fields.get(key) instanceof Number id
        ? OptionalInt.of(id.intValue())
        : OptionalInt.empty();
  }
}
