package org.pmrstack.chip.sicomm.emulator;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pmrstack.chip.sicomm.AckCode;
import org.pmrstack.chip.sicomm.Field;
import org.pmrstack.chip.sicomm.FieldId;
import org.pmrstack.chip.sicomm.internal.BlockChecks;
import org.pmrstack.chip.sicomm.internal.DmrFields;
import org.pmrstack.chip.sicomm.internal.SpeechBlocks;
import org.pmrstack.l2.dmr.Burst;
import org.pmrstack.l2.dmr.Centre;
import org.pmrstack.l2.dmr.DataBurst;
import org.pmrstack.l2.dmr.DataType;
import org.pmrstack.l2.dmr.Framing;
import org.pmrstack.l2.dmr.Payload;
import org.pmrstack.l2.dmr.Superframe;
import org.pmrstack.l2.dmr.VoiceBurst;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.phy.Bits;

/** Sends one burst each 60 ms: a frame from the host, or the next of a superframe. */
final class DmrTransmitter implements SystemSide.Transmitter {
  private static final double FRAME_SECONDS = 0.06;
  private static final double SLOT_SECONDS = FRAME_SECONDS / 2;
  private static final double SYMBOL_RATE_HZ = 4800;

  /** From a first frame to its burst. The host's later frames may be late by as much. */
  private static final double START_SECONDS = 0.02;

  /**
   * A data burst, or the link control of superframes.
   *
   * @param answered whether the host sent it as a frame, and is told when it is taken
   */
  private record Queued(@Nullable Payload payload, Bits linkControl, boolean answered) {}

  private final Chip chip;
  private final Deque<Queued> frames = new ArrayDeque<>();
  private final Deque<List<VoiceFrame>> speech = new ArrayDeque<>();
  private final BlockChecks checks = new BlockChecks();
  private List<Centre> centres = List.of();
  private int position;
  private double next = Double.NaN;
  private boolean onAir;

  /** When a burst for slot 1 would start, by the signal that was last heard. */
  private double slot1Seconds = Double.NaN;

  DmrTransmitter(Chip chip) {
    this.chip = chip;
  }

  @Override
  public AckCode accept(Field field) {
    Bits call = DmrFields.linkControl(chip.near());
    return switch (field.id()) {
      case DIGC_DATA_FRAME -> acceptFrame(field);
      case CHAN_D -> acceptSpeech(field);
      case DMR_CALL_START -> chip.isEasy() ? startCall(call) : AckCode.UNSUPPORTED;
      case CALL_STOP ->
          isTalking()
              ? queue(new Queued(Payload.of(DataType.TERMINATOR_WITH_LC, call), call, false))
              : AckCode.NO_ERROR;
      default -> AckCode.NO_ERROR;
    };
  }

  @Override
  public void sendUntil(double seconds) {
    if (Double.isNaN(next) && !frames.isEmpty()) {
      next = firstStart(seconds + START_SECONDS);
    }
    for (; next < seconds; next += FRAME_SECONDS) {
      Burst burst = nextBurst();
      if (burst != null) {
        chip.air().transmit(burst, next);
      } else if (onAir) {
        chip.tell(chip.ack(AckCode.ALL_SENT));
      }
      onAir = burst != null;
    }
  }

  @Override
  public void stop() {
    frames.clear();
    speech.clear();
    centres = List.of();
    next = Double.NaN;
    onAir = false;
  }

  /** The host names a repeater's slots as the downlink does (section 1.2.73). */
  @Override
  public void hear(Event event) {
    if (event instanceof Frame frame && frame.channel().slot().isPresent()) {
      int cachBits = frame.received().length() - Burst.BITS;
      int slots = frame.channel().slot().getAsInt() - 1;
      slot1Seconds =
          frame.time().seconds() + cachBits / 2.0 / SYMBOL_RATE_HZ + slots * SLOT_SECONDS;
    }
  }

  private double firstStart(double earliest) {
    Field setting = chip.near().get(FieldId.DMR_CALL_SLOT);
    if (!setting.flag("follow_timing") || Double.isNaN(slot1Seconds)) {
      return earliest;
    }
    double grid = slot1Seconds + (setting.number("slot") == 2 ? SLOT_SECONDS : 0);
    return grid + Math.ceil((earliest - grid) / FRAME_SECONDS) * FRAME_SECONDS;
  }

  private AckCode acceptFrame(Field frame) {
    Optional<Payload> payload = DmrFields.payloadOf(frame);
    if (payload.isPresent()) {
      return queue(new Queued(payload.get(), Bits.EMPTY, true));
    }
    Optional<Bits> call = DmrFields.voiceOf(frame);
    if (call.isEmpty()) {
      return frame.number("burst") > 1 ? AckCode.UNSUPPORTED : AckCode.LENGTH_MISMATCH;
    }
    // A real chip says nothing, and sends nothing, if a voice frame's data type is not 1.
    return frame.number("data_type") == 1
        ? queue(new Queued(null, call.get(), true))
        : AckCode.NO_ERROR;
  }

  private AckCode acceptSpeech(Field block) {
    if (!block.values().containsKey("data")) {
      return AckCode.NO_ERROR;
    } else if (!SpeechBlocks.holds(block, VoiceBurst.FRAMES)) {
      return AckCode.LENGTH_MISMATCH;
    } else if (!isTalking() || !chip.takesHostSpeech() || speech.size() == SystemSide.QUEUE_DEPTH) {
      return AckCode.PROCESSING_ERROR;
    }
    speech.add(SpeechBlocks.readPlain(block));
    return AckCode.NO_ERROR;
  }

  private AckCode startCall(Bits call) {
    int repeats = chip.near().get(FieldId.DMR_CALL_OPTION).number("header_repeats");
    for (int i = 0; i <= repeats && frames.size() < SystemSide.QUEUE_DEPTH - 1; i++) {
      queue(new Queued(Payload.of(DataType.VOICE_LC_HEADER, call), call, false));
    }
    return queue(new Queued(null, call, false));
  }

  private AckCode queue(Queued frame) {
    if (!chip.isTransmitting() || frames.size() == SystemSide.QUEUE_DEPTH) {
      return AckCode.PROCESSING_ERROR;
    }
    frames.add(frame);
    return AckCode.NO_ERROR;
  }

  private boolean isTalking() {
    return frames.isEmpty() ? !centres.isEmpty() : frames.getLast().payload() == null;
  }

  /** Superframes go on, with silence if need be, until a frame waits and the speech has gone. */
  private @Nullable Burst nextBurst() {
    int colourCode = chip.near().get(FieldId.DMR_CC).number("colour_code") & 15;
    Queued first = frames.peek();
    boolean between = centres.isEmpty() || position == 0;
    if (first != null
        && between
        && (centres.isEmpty() || speech.isEmpty() || first.payload() == null)) {
      frames.remove();
      if (first.answered()) {
        chip.tell(Field.query(FieldId.DIGC_DATA_FRAME));
      }
      Payload payload = first.payload();
      if (payload != null) {
        centres = List.of();
        return new DataBurst(framing().dataSync(), colourCode, checks.fill(payload));
      }
      centres = Superframe.centres(framing().voiceSync(), colourCode, first.linkControl());
      position = 0;
    }
    if (centres.isEmpty()) {
      return null;
    }
    List<VoiceFrame> own = chip.microphone(VoiceBurst.FRAMES);
    Centre centre = centres.get(position);
    position = (position + 1) % Superframe.BURSTS;
    return new VoiceBurst(centre, speech.isEmpty() ? chip.fillIn(own) : speech.remove());
  }

  private Framing framing() {
    Field setting = chip.near().get(FieldId.DMR_CALL_SLOT);
    if (!setting.flag("direct_tdma")) {
      return Framing.HANDHELD;
    }
    return setting.number("slot") == 2 ? Framing.DIRECT_SLOT_2 : Framing.DIRECT_SLOT_1;
  }
}
