package org.pmrstack.chip.oracle.reports;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.pmrstack.chip.oracle.expect.DmrTemplates;
import org.pmrstack.chip.oracle.findings.Contents;
import org.pmrstack.chip.sicomm.Field;
import org.pmrstack.chip.sicomm.FieldId;
import org.pmrstack.chip.sicomm.Firmware;
import org.pmrstack.chip.sicomm.internal.DmrFields;
import org.pmrstack.chip.sicomm.internal.ShortLcs;
import org.pmrstack.chip.sicomm.internal.SpeechBlocks;
import org.pmrstack.l2.dmr.DataType;
import org.pmrstack.l2.dmr.Payload;
import org.pmrstack.l2.dmr.lc.LinkControl;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.Bits;

/**
 * A report that a frame of the signal gives cause for.
 *
 * @param required whether a chip must make it
 * @param forms the contents that are right; the first is the usual one
 * @param beside the other fields of the frame's message
 */
record DueReport(
    FieldId id,
    boolean required,
    Source source,
    List<Map<String, Object>> forms,
    Map<String, Object> beside) {

  /**
   * The frame.
   *
   * @param number its place among those of the chip's timeslot, from 1
   * @param weak whether it came so damaged that a sound chip may have lost or misread it
   */
  record Source(int number, String kind, double seconds, boolean weak) {
    /** With more corrections than this, a decoder of hard bits starts to fail. */
    private static final int FEW_CORRECTIONS = 2;

    static Source of(int number, Frame frame) {
      boolean weak = !frame.ok() || frame.corrected() > FEW_CORRECTIONS;
      return new Source(number, frame.kind(), frame.time().seconds(), weak);
    }
  }

  /** What is compared of a field. */
  static Map<String, Object> contents(Firmware firmware, Field field) {
    Map<String, Object> values = new LinkedHashMap<>(field.values());
    values.keySet().removeAll(Set.of("length", "id_received", "fec_error"));
    if (field.id() == FieldId.CHAN_D && values.containsKey("data")) {
      List<VoiceFrame> speech = SpeechBlocks.readEither(field);
      return Map.of("speech", Bits.concat(speech.stream().map(VoiceFrame::bits).toList()));
    }
    if (field.id() == FieldId.DMR_SLC) {
      return Map.of("short_lc", ShortLcs.read(field).toBits());
    }
    if (field.id() == FieldId.DIGC_DATA_FRAME && firmware.protocol() == Protocol.DMR) {
      values.remove("data");
      Optional<Payload> payload = DmrFields.payloadOf(field);
      if (payload.isPresent()) {
        values.put("data_type", payload.get().type().id());
        values.putAll(DmrTemplates.fields(payload.get().type(), payload.get().info()));
      }
      DmrFields.voiceOf(field)
          .ifPresent(call -> values.putAll(Contents.of(LinkControl.decode(call))));
      Bits data = payload.map(Payload::info).orElse(field.bits("data"));
      // The data sheets give a PI header 9 bytes, and the standard 10.
      boolean privacy = payload.filter(given -> given.type() == DataType.PI_HEADER).isPresent();
      values.put("data", privacy ? data.slice(0, LinkControl.BITS) : data);
    }
    return values;
  }
}
