package org.pmrstack.chip.oracle;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.Lists;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.pmrstack.chip.log.LinkLog;
import org.pmrstack.chip.sicomm.Field;
import org.pmrstack.chip.sicomm.FieldId;
import org.pmrstack.chip.sicomm.Firmware;
import org.pmrstack.chip.sicomm.SicommChip;
import org.pmrstack.chip.sicomm.SicommTrace;
import org.pmrstack.chip.sicomm.Traced;
import org.pmrstack.chip.sicomm.internal.DmrFields;
import org.pmrstack.chip.sicomm.internal.DpmrFields;
import org.pmrstack.chip.sicomm.internal.SpeechBlocks;
import org.pmrstack.l2.dmr.DataBurst;
import org.pmrstack.l2.dmr.DataType;
import org.pmrstack.l2.dmr.Payload;
import org.pmrstack.l2.dmr.Superframe;
import org.pmrstack.l2.dmr.Sync;
import org.pmrstack.l2.dpmr.Communication;
import org.pmrstack.l2.dpmr.End;
import org.pmrstack.l2.dpmr.EndFrame;
import org.pmrstack.l2.dpmr.Header;
import org.pmrstack.l2.dpmr.HeaderFrame;
import org.pmrstack.l2.dpmr.PayloadFrame;
import org.pmrstack.l2.dpmr.Traffic;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.Bits;

/** One voice call in each system: the host's commands, and the frames that layer 2 makes of it. */
final class Calls {
  static final int SOURCE = 2_345_001;
  static final int TARGET = 99;
  static final int CODE = 5;
  static final Bits LC = Bits.concat(Bits.zeros(24), Bits.of(TARGET, 24), Bits.of(SOURCE, 24));
  static final Header HEADER =
      Header.of(
          Header.Type.COMMUNICATION_START,
          SOURCE,
          TARGET,
          Communication.of(Communication.Mode.VOICE));
  static final List<VoiceFrame> SPEECH = speech(36);

  private Calls() {}

  static List<VoiceFrame> speech(int count) {
    Random random = new Random(7);
    return Stream.generate(() -> new VoiceFrame(Bits.of(random.nextLong(), 49)))
        .limit(count)
        .toList();
  }

  static Firmware firmware(Protocol protocol) {
    return new Firmware(SicommChip.CT3258, protocol);
  }

  static List<Traced> dissect(String log) {
    try {
      return SicommTrace.dissect(LinkLog.parse(log), SicommChip.CT3258);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Expectation expect(Protocol protocol, List<Field> commands) {
    Firmware firmware = firmware(protocol);
    return Expectation.of(
        dissect(
            commands.stream().map(field -> "TX " + firmware.write(field)).collect(joining("\n"))));
  }

  /** The call, with the speech from the host or else from the microphone. */
  static Expectation expect(Protocol protocol, boolean hostSpeech) {
    Firmware firmware = firmware(protocol);
    List<Field> commands = new ArrayList<>();
    boolean dmr = protocol == Protocol.DMR;
    if (dmr) {
      commands.add(firmware.field(FieldId.DMR_CC, Map.of("colour_code", CODE)));
      commands.add(DmrFields.data(firmware, Payload.of(DataType.VOICE_LC_HEADER, LC), false));
      commands.add(DmrFields.voice(firmware, LC, false));
    } else {
      commands.add(DpmrFields.colourCode(firmware, CODE));
      commands.addAll(DpmrFields.of(firmware, HEADER));
      for (FieldId id :
          List.of(FieldId.DPMR_SEND_HEADER, FieldId.DPMR_SEND_SF, FieldId.DPMR_SEND_SF)) {
        commands.add(firmware.field(id, Map.of()));
      }
    }
    if (hostSpeech) {
      Lists.partition(SPEECH.subList(0, dmr ? 36 : 32), dmr ? 3 : 4)
          .forEach(block -> commands.add(SpeechBlocks.plain(firmware, block)));
    }
    commands.add(
        dmr
            ? DmrFields.data(firmware, Payload.of(DataType.TERMINATOR_WITH_LC, LC), false)
            : firmware.field(FieldId.DPMR_SEND_END, Map.of()));
    return expect(protocol, commands);
  }

  static List<Bits> frames(Protocol protocol) {
    return protocol == Protocol.DMR ? dmr(CODE, LC, SPEECH) : dpmr(new HeaderFrame(CODE, HEADER));
  }

  /** A header, two superframes and a terminator. */
  static List<Bits> dmr(int code, Bits lc, List<VoiceFrame> speech) {
    List<Bits> bursts = new ArrayList<>();
    bursts.add(
        new DataBurst(Sync.MS_DATA, code, Payload.of(DataType.VOICE_LC_HEADER, lc)).encode());
    for (List<VoiceFrame> words : Lists.partition(speech, 18)) {
      Superframe.bursts(Sync.MS_VOICE, code, lc, words)
          .forEach(burst -> bursts.add(burst.encode()));
    }
    bursts.add(
        new DataBurst(Sync.MS_DATA, code, Payload.of(DataType.TERMINATOR_WITH_LC, lc)).encode());
    return bursts;
  }

  /** A header, two superframes and an END. */
  static List<Bits> dpmr(HeaderFrame header) {
    List<Bits> frames = new ArrayList<>(List.of(header.encode()));
    for (int i = 0; i < 8; i++) {
      frames.add(
          PayloadFrame.of(header, i, 0, Traffic.encodeVoice(SPEECH.subList(4 * i, 4 * i + 4)))
              .encode());
    }
    frames.add(new EndFrame(End.NORMAL, EndFrame.Scrambling.RESTART).encode());
    return frames;
  }
}
