package org.pmrstack.chip.sicomm.driver;

import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pmrstack.chip.internal.Replay;
import org.pmrstack.chip.sicomm.Field;
import org.pmrstack.chip.sicomm.FieldId;
import org.pmrstack.chip.sicomm.Firmware;
import org.pmrstack.chip.sicomm.NewEvent;
import org.pmrstack.chip.sicomm.internal.DpmrFields;
import org.pmrstack.chip.sicomm.internal.Registers;
import org.pmrstack.chip.sicomm.internal.SpeechBlocks;
import org.pmrstack.l2.dpmr.Communication.Mode;
import org.pmrstack.l2.dpmr.End;
import org.pmrstack.l2.dpmr.EndFrame;
import org.pmrstack.l2.dpmr.Header;
import org.pmrstack.l2.dpmr.HeaderFrame;
import org.pmrstack.l2.dpmr.PayloadFrame;
import org.pmrstack.l2.dpmr.Segmenter;
import org.pmrstack.l2.dpmr.SlowData;
import org.pmrstack.l2.dpmr.Traffic;
import org.pmrstack.phy.Bits;

/** Makes dPMR frames of a chip's reports. A header's fields may come in one packet or several. */
final class DpmrHearing implements Translator.Hearing {
  /** From the start of a frame to its report. */
  static final double LAG_SECONDS = 0.09;

  private static final Set<FieldId> CALL =
      Set.of(
          FieldId.DIGC_CALLED_ID_BIN,
          FieldId.DIGC_OWN_ID_BIN,
          FieldId.DPMR_M_V_F_E,
          FieldId.DPMR_CC);

  private final Firmware firmware;
  private final Replay replay;
  private final Registers farEnd;
  private final Set<FieldId> fresh = EnumSet.noneOf(FieldId.class);
  private boolean lateEntry;
  private @Nullable HeaderFrame call;

  /** A header of short data, whose appended frames are reported long after it. */
  private @Nullable HeaderFrame held;

  private int index;

  DpmrHearing(Options options, Replay replay) {
    firmware = options.firmware();
    this.replay = replay;
    farEnd = new Registers(firmware);
  }

  @Override
  public void hear(List<Field> packet) {
    List<Field> reports = packet.stream().filter(f -> f.role() == Field.Role.VALUE).toList();
    for (Field field : reports) {
      farEnd.put(field);
      fresh.add(field.id());
      lateEntry |= NewEvent.SUPERFRAME_OR_VOICE_SYNC.isIn(field);
      call = NewEvent.SYNC_LOST.isIn(field) ? null : call;
    }
    if (fresh.containsAll(CALL) && (lateEntry || fresh.contains(FieldId.DPMR_HT_CI_PM))) {
      open();
    }
    reports.forEach(this::hearTraffic);
    if (reports.stream().anyMatch(NewEvent.END_FRAME::isIn)) {
      close();
    }
  }

  @Override
  public boolean isInCall() {
    // An acknowledgement is a header alone, and short data has sent no frame yet.
    return call != null
        && held == null
        && call.header().headerType() == Header.Type.COMMUNICATION_START;
  }

  @Override
  public void forgetCall() {
    call = null;
  }

  private void open() {
    boolean hasHeader = fresh.contains(FieldId.DPMR_HT_CI_PM);
    if (!hasHeader) {
      farEnd.put(firmware.field(FieldId.DPMR_HT_CI_PM, Map.of()));
    }
    HeaderFrame opening = DpmrFields.header(farEnd);
    call = opening;
    index = 0;
    fresh.clear();
    lateEntry = false;
    replay.startSignal();
    held = Segmenter.Burst.ofAppended(opening.header()).isPresent() ? opening : null;
    if (hasHeader && held == null) {
      replay.send(opening);
    }
  }

  private void hearTraffic(Field field) {
    if (call == null) {
      return;
    }
    if (SpeechBlocks.holds(field, Traffic.VOICE_FRAMES)) {
      boolean slow = call.header().communication().mode() == Mode.VOICE_AND_SLOW_DATA;
      int slowData =
          fresh.remove(FieldId.DPMR_SLD)
              ? farEnd.get(FieldId.DPMR_SLD).number("slow_data")
              : slow ? SlowData.IDLE.toField() : 0;
      Bits traffic = Traffic.encodeVoice(SpeechBlocks.readEither(field));
      replay.send(PayloadFrame.of(call, nextIndex(), slowData, traffic));
    } else if (field.holds(FieldId.DIGC_DATA_FRAME)
        && DpmrFields.fits(field)
        && !field.flag("fec_error")) {
      if (field.number("frame_type") != DpmrFields.SHORT_DATA) {
        replay.send(DpmrFields.payload(call, nextIndex(), field));
      } else if (held != null) {
        replay.startSignal();
        replay.send(held);
        DpmrFields.appended(held, field).forEach(replay::send);
      }
    }
  }

  private int nextIndex() {
    index += Math.max(0, replay.nextFrame());
    return index++;
  }

  private void close() {
    End end =
        fresh.contains(FieldId.DPMR_END_UE)
            ? End.decode(farEnd.get(FieldId.DPMR_END_UE).data())
            : End.NORMAL;
    replay.nextFrame();
    replay.send(new EndFrame(end, EndFrame.Scrambling.RESTART));

    call = null;
    fresh.clear();
  }
}
