package org.pmrstack.l2.dmr.csbk;

import static org.pmrstack.l2.dmr.csbk.CsbkLayouts.start;
import static org.pmrstack.l2.internal.FeatureSets.CONNECT_PLUS;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.pmrstack.l2.LaidOut;
import org.pmrstack.l2.Layout;
import org.pmrstack.l2.internal.Fields;

/** The control blocks of Motorola's Connect Plus. Bits of unknown meaning are sent as zeros. */
public interface ConnectPlus extends Csbk, LaidOut {
  /** Up to five neighbouring sites; 0 is none. */
  record Neighbours(int site1, int site2, int site3, int site4, int site5) implements ConnectPlus {
    static final Layout<Neighbours> LAYOUT =
        start(Neighbours.class, 1, CONNECT_PLUS)
            .type("connect_plus_neighbours")
            .unsigned("site1", 8)
            .unsigned("site2", 8)
            .unsigned("site3", 8)
            .unsigned("site4", 8)
            .unsigned("site5", 8)
            .reserved(24)
            .build(BITS);

    /** The sites that are named. */
    public List<Integer> sites() {
      return Stream.of(site1, site2, site3, site4, site5).filter(site -> site != 0).toList();
    }

    @Override
    public Map<String, Object> fields() {
      return Map.of("sites", sites());
    }
  }

  /** Sends a voice call to a repeater's timeslot; kind 2 is a group call and 3 a private one. */
  record VoiceGrant(int source, int target, int repeater, boolean secondSlot, int kind)
      implements ConnectPlus {
    static final Layout<VoiceGrant> LAYOUT =
        start(VoiceGrant.class, 3, CONNECT_PLUS)
            .type("connect_plus_voice_grant")
            .unsigned("source", 24)
            .unsigned("target", 24)
            .unsigned("repeater", 4)
            .flag("secondSlot")
            .reserved(3)
            .unsigned("kind", 8)
            .build(BITS);

    @Override
    public Map<String, Object> fields() {
      Fields fields = new Fields(LAYOUT.fields(this)).numberTimeslot();
      return (kind == 2 || kind == 3 ? fields.put("group", kind == 2) : fields).build();
    }
  }

  /** Sends a radio to a repeater's timeslot for data. */
  record DataGrant(int target, int repeater, boolean secondSlot) implements ConnectPlus {
    static final Layout<DataGrant> LAYOUT =
        start(DataGrant.class, 6, CONNECT_PLUS)
            .type("connect_plus_data_grant")
            .unsigned("target", 24)
            .unsigned("repeater", 4)
            .flag("secondSlot")
            .reserved(35)
            .build(BITS);

    @Override
    public Map<String, Object> fields() {
      return new Fields(LAYOUT.fields(this)).numberTimeslot().build();
    }
  }

  /** Ends a {@link DataGrant}. */
  record DataEnd(int target) implements ConnectPlus {
    static final Layout<DataEnd> LAYOUT =
        start(DataEnd.class, 12, CONNECT_PLUS)
            .type("connect_plus_data_end")
            .unsigned("target", 24)
            .reserved(40)
            .build(BITS);
  }
}
