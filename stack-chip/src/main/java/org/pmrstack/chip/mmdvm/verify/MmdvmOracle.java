package org.pmrstack.chip.mmdvm.verify;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pmrstack.chip.log.Side;
import org.pmrstack.chip.mmdvm.wire.MmdvmConfig;
import org.pmrstack.chip.mmdvm.wire.MmdvmConfig.Setting;
import org.pmrstack.chip.mmdvm.wire.MmdvmMode;
import org.pmrstack.chip.mmdvm.wire.MmdvmTrace;
import org.pmrstack.chip.mmdvm.wire.MmdvmType;
import org.pmrstack.chip.oracle.Stage;
import org.pmrstack.chip.oracle.Verdict;
import org.pmrstack.l2.dmr.Burst;
import org.pmrstack.l2.dmr.DataType;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.event.Protocol;

/**
 * Judges a modem by its log. All coding is the host's, so the question is only whether the same
 * frames are in the log and on the air, in the same order and slot.
 */
public final class MmdvmOracle {
  private static final List<MmdvmType> CHANNELS =
      List.of(MmdvmType.DMR_DATA1, MmdvmType.DMR_DATA2, MmdvmType.NXDN_DATA);

  /** A modem delivers these whatever came before them. */
  private static final List<String> ALWAYS_DELIVERED =
      List.of(DataType.VOICE_LC_HEADER.id(), DataType.DATA_HEADER.id(), DataType.CSBK.id());

  private MmdvmOracle() {}

  /** Whether the host gave the modem anything to send. */
  public static boolean ordersSending(List<MmdvmTrace.Entry> log) {
    return !new LoggedTraffic(log, Side.HOST).isEmpty();
  }

  /**
   * Holds the events of a recording of the modem's output against what the host queued.
   *
   * @param inverted whether the recorder turns the signal upside down
   */
  public static Verdict verifySending(
      List<MmdvmTrace.Entry> log, List<Event> heard, boolean inverted) {
    LoggedTraffic ordered = new LoggedTraffic(log, Side.HOST);
    FrameWalk comparison = new FrameWalk(false);
    Map<MmdvmType, List<AirItem>> air = new EnumMap<>(MmdvmType.class);
    int number = 0;
    for (Frame frame : framesOf(heard)) {
      boolean idle = frame.kind().equals(DataType.IDLE.id());
      AirItem item = AirItem.of(++number, frame, idle);
      if (frame.quality().inverted() != inverted) {
        comparison.add(Stage.POLARITY, "the signal is upside down; change TX invert", null, item);
      }
      if (!idle) {
        MmdvmType type =
            isNxdn(frame)
                ? MmdvmType.NXDN_DATA
                : MmdvmType.dmrData(frame.channel().slot().orElse(2));
        air.computeIfAbsent(type, any -> new ArrayList<>()).add(item);
      } else if (hasOtherCode(frame, ordered.config())) {
        comparison.add(
            Stage.FIELD, "an idle burst has another colour code than was set", null, item);
      }
    }
    CHANNELS.forEach(type -> comparison.walk(ordered.of(type), air.getOrDefault(type, List.of())));
    return comparison.verdict(
        List.of("idle bursts are not counted; pmr chip check judges the CACH, levels and timing"));
  }

  /**
   * Holds what the modem delivered against the events of the signal that it was fed.
   *
   * @throws IllegalArgumentException if there is neither a report nor a frame to compare
   */
  public static Verdict verifyReports(List<MmdvmTrace.Entry> log, List<Event> heard) {
    LoggedTraffic reported = new LoggedTraffic(log, Side.CHIP);
    List<Frame> frames = framesOf(heard);
    checkArgument(
        !reported.isEmpty() || !frames.isEmpty(),
        "the log has no frames of DMR or NXDN, and nor has the recording");
    List<AirItem> dmr = new ArrayList<>();
    List<AirItem> nxdn = new ArrayList<>();
    boolean following = false;
    for (Frame frame : frames) {
      boolean opens = ALWAYS_DELIVERED.contains(frame.kind()) || frame.kind().equals("voice_a");
      boolean audible = isAudible(frame, reported.config());
      following = opens ? audible && !frame.kind().equals(DataType.CSBK.id()) : following;
      boolean due = audible && (isNxdn(frame) || opens || following && isFollower(frame));
      following &= !frame.kind().equals(DataType.TERMINATOR_WITH_LC.id());
      (isNxdn(frame) ? nxdn : dmr).add(AirItem.of(dmr.size() + nxdn.size() + 1, frame, !due));
    }
    List<LoggedTraffic.Item> bursts = new ArrayList<>(reported.of(MmdvmType.DMR_DATA1));
    bursts.addAll(reported.of(MmdvmType.DMR_DATA2));
    bursts.sort((a, b) -> Integer.compare(a.place().line().orElse(0), b.place().line().orElse(0)));
    FrameWalk comparison = new FrameWalk(true);
    comparison.walk(bursts, dmr);
    comparison.walk(reported.of(MmdvmType.NXDN_DATA), nxdn);
    return comparison.verdict(
        List.of("the modem is taken to listen throughout, and in duplex to have its carrier on"));
  }

  private static List<Frame> framesOf(List<Event> events) {
    return events.stream()
        .filter(Frame.class::isInstance)
        .map(Frame.class::cast)
        .filter(
            f ->
                isNxdn(f)
                    || f.channel().protocol() == Protocol.DMR
                        && f.received().length() >= Burst.BITS)
        .toList();
  }

  private static boolean isNxdn(Frame frame) {
    return frame.channel().protocol() == Protocol.NXDN48;
  }

  /** A modem hears mobiles in its enabled modes, and their data only with its colour code. */
  private static boolean isAudible(Frame frame, Optional<MmdvmConfig> config) {
    MmdvmMode mode = isNxdn(frame) ? MmdvmMode.NXDN : MmdvmMode.DMR;
    boolean enabled = config.map(given -> given.enables(mode)).orElse(true);
    return enabled
        && frame.channel().slot().isEmpty()
        && (isNxdn(frame) || !frame.voice().isEmpty() || !hasOtherCode(frame, config));
  }

  /** Whether it is delivered once a header or a voice sync has been. Data's terminator is not. */
  private static boolean isFollower(Frame frame) {
    return !frame.voice().isEmpty() || frame.kind().startsWith("rate_") || isVoiceTerminator(frame);
  }

  /** Those of group and individual calls have the opcodes 0 and 3. */
  private static boolean isVoiceTerminator(Frame frame) {
    return frame.kind().equals(DataType.TERMINATOR_WITH_LC.id())
        && frame.payload().filter(lc -> lc.getInt(2, 6) <= 3).isPresent();
  }

  private static boolean hasOtherCode(Frame frame, Optional<MmdvmConfig> config) {
    return config
        .map(given -> given.get(Setting.COLOUR_CODE))
        .filter(code -> frame.ok() && frame.channel().code().orElse(code) != code)
        .isPresent();
  }
}
