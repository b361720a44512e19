package org.pmrstack.chip.sicomm.driver;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableSet;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.pmrstack.chip.ChipSettings;
import org.pmrstack.chip.internal.DriverOptions;
import org.pmrstack.chip.log.LinkLog;
import org.pmrstack.chip.log.Side;
import org.pmrstack.chip.sicomm.FieldId;
import org.pmrstack.chip.sicomm.Firmware;
import org.pmrstack.chip.sicomm.Packet;
import org.pmrstack.chip.sicomm.SicommChip;
import org.pmrstack.chip.sicomm.SicommTrace;
import org.pmrstack.chip.sicomm.Traced;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.Bits;

/**
 * The Sicomm driver's options, checked.
 *
 * @param easy whether the chip runs in Easy Mode, and not as layer 2
 * @param inverted whether the board's discriminator turns the signal upside down
 * @param microphone where the speech of digital calls comes from
 * @param detectors the flags of ANALOG_FEATURE that turn DTMF and five-tone detection on
 * @param bootBlock empty if the chip boots without us
 * @param setup the board's own packets, such as gains and codec registers
 */
record Options(
    Firmware firmware,
    boolean easy,
    boolean parity,
    boolean inverted,
    double replySeconds,
    SpeechOrigin microphone,
    Set<String> detectors,
    Bits bootBlock,
    List<Packet> setup) {
  private static final int BOOT_BLOCK_BYTES = 2048;

  /** The host's frames, the chip's microphone, or what the chip puts in the microphone's place. */
  enum SpeechOrigin {
    HOST,
    CHIP,
    TONE,
    SILENCE
  }

  static Options of(SicommChip chip, ChipSettings settings) {
    DriverOptions given = new DriverOptions(settings.options());
    given.allow(
        "boot-block",
        "setup",
        "firmware",
        "easy-mode",
        "parity",
        "inverted",
        "reply-ms",
        "microphone",
        "signalling",
        "hobib",
        "spi-hz");
    Protocol protocol = firmwareFor(settings, given);
    if (protocol != Protocol.DMR && protocol != Protocol.DPMR) {
      throw new UnsupportedOperationException("the " + chip + " driver has no " + protocol.id());
    }
    Firmware firmware = new Firmware(chip, protocol);
    byte[] block = given.file("boot-block").orElse(new byte[0]);
    checkArgument(
        given.option("boot-block").isEmpty()
            || chip == SicommChip.CT3258 && block.length == BOOT_BLOCK_BYTES,
        "only a CT3258 takes a boot block, of 2048 bytes; this has %s",
        block.length);
    // The data sheets promise 40 ms. The rest is for a bridge and its USB or network.
    int replyMillis = given.number("reply-ms").orElse(100);
    checkArgument(replyMillis >= 40 && replyMillis <= 5000, "reply-ms is 40 to 5000");
    boolean hasEasyMode = chip == SicommChip.CT3258 || protocol == Protocol.DPMR;
    return new Options(
        firmware,
        (given.flag("easy-mode", false) || settings.radio().mixed()) && hasEasyMode,
        given.flag("parity", true),
        given.flag("inverted", false),
        replyMillis / 1000.0,
        microphone(given),
        detectors(chip, settings, given),
        Bits.fromBytes(block),
        given.file("setup").map(log -> hostPackets(firmware, log)).orElse(List.of()));
  }

  boolean sendsHostSpeech() {
    return microphone == SpeechOrigin.HOST;
  }

  private static SpeechOrigin microphone(DriverOptions given) {
    String name = given.option("microphone").orElse("host");
    checkArgument(
        name.matches("host|chip|tone|silence"),
        "microphone is host, chip, tone or silence, not %s",
        name);
    return SpeechOrigin.valueOf(name.toUpperCase(Locale.ROOT));
  }

  private static Set<String> detectors(
      SicommChip chip, ChipSettings settings, DriverOptions given) {
    String names = given.option("signalling").orElse(null);
    if (names == null) {
      return Set.of();
    }
    checkArgument(
        names.matches("dtmf|(dtmf,)?(ccir|zvei1)"),
        "signalling is dtmf, ccir, zvei1, dtmf,ccir or dtmf,zvei1, not %s",
        names);
    checkArgument(
        settings.radio().protocol() == Protocol.ANALOG, "signalling is for an analogue radio");
    checkArgument(chip == SicommChip.SCT3288 || names.equals("dtmf"), "a CT3258 has no five-tone");
    return ImmutableSet.copyOf(
        Splitter.on(',')
            .split(
                names.replace("ccir", "five_tone").replace("zvei1", "five_tone,five_tone_zvei")));
  }

  /** Either firmware has analogue mode, so an analogue radio must be told which one it meets. */
  private static Protocol firmwareFor(ChipSettings settings, DriverOptions given) {
    Protocol protocol = settings.radio().protocol();
    boolean analog = protocol == Protocol.ANALOG;
    String name = given.option("firmware").orElse(analog ? "dmr" : protocol.id());
    if (!analog) {
      checkArgument(name.equals(protocol.id()), "firmware %s has no %s", name, protocol.id());
      return protocol;
    }
    checkArgument(name.matches("dmr|dpmr"), "firmware is dmr or dpmr, not %s", name);
    return name.equals("dmr") ? Protocol.DMR : Protocol.DPMR;
  }

  /** Refuses what must not be sent, and what must not be sent twice or behind the driver's back. */
  static Packet checkSetting(Firmware firmware, Packet packet) {
    PacketPort.checkHarmless(firmware, packet);
    for (FieldId id : RetriedCommand.fieldIds(firmware, packet)) {
      boolean drivers =
          switch (id) {
            case CHIP_RESET, PARITY_ENABLE, WORK_MODE, PROCESS_MODE, CHAN_D, DIGC_DATA_FRAME ->
                true;
            case CALL_START, CALL_STOP, CONNECT, DISCONNECT, DPMR_ACK, SYSTEM_INFO -> true;
            case DMR_CALL_START, DPMR_SEND_HEADER, DPMR_SEND_SF, DPMR_SEND_END, DPMR_SEND_AD ->
                true;
            default -> false;
          };
      checkArgument(!drivers || packet.isRead(), "%s is for the driver alone to send", id);
    }
    return packet;
  }

  private static List<Packet> hostPackets(Firmware firmware, byte[] log) {
    List<Packet> packets = new ArrayList<>();
    try {
      LinkLog read = LinkLog.read(new ByteArrayInputStream(log));
      // A file of commands has no replies for the trace to guess at.
      List<LinkLog.Chunk> chunks =
          read.chunks().stream()
              .map(
                  c ->
                      new LinkLog.Chunk(
                          c.place(), c.sender().or(() -> Optional.of(Side.HOST)), c.bytes()))
              .toList();
      for (Traced traced : SicommTrace.dissect(new LinkLog(chunks), firmware.chip())) {
        if (traced instanceof Traced.Malformed bad) {
          throw new IOException(bad.error());
        } else if (traced instanceof Traced.Dissected good && good.sender() == Side.HOST) {
          packets.add(checkSetting(firmware, good.packet()));
        }
      }
    } catch (IOException e) {
      throw new IllegalArgumentException("the setup file: " + e.getMessage(), e);
    }
    return List.copyOf(packets);
  }
}
