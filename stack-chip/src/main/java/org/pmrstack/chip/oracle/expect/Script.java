package org.pmrstack.chip.oracle.expect;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pmrstack.chip.log.Side;
import org.pmrstack.chip.oracle.TestSignal;
import org.pmrstack.chip.sicomm.FieldId;
import org.pmrstack.chip.sicomm.Firmware;
import org.pmrstack.chip.sicomm.internal.SpeechBlocks;
import org.pmrstack.chip.sicomm.internal.WorkModes;
import org.pmrstack.l3.event.Protocol;

/**
 * Reads a host's commands as orders, by the data sheets and with no regard to time. It is written
 * apart from the emulator, so that each checks the other.
 */
public abstract sealed class Script permits DmrScript, DpmrScript {
  /** Twenty minutes of DMR, which is four times what a recording can hold. */
  private static final int MAX_FRAMES = 20_000;

  public final List<Order> orders = new ArrayList<>();
  public final Set<String> notes = new LinkedHashSet<>();
  public final Set<TestSignal> patterns = EnumSet.noneOf(TestSignal.class);
  public InBandDigits digits = InBandDigits.NONE;
  public Settings settings;

  Script(Firmware firmware) {
    settings = new Settings(firmware);
  }

  public static Script of(Conversation log) {
    Firmware firmware = log.firmware();
    Script script =
        firmware.protocol() == Protocol.DMR ? new DmrScript(firmware) : new DpmrScript(firmware);
    script.notes.addAll(log.notes());
    for (Conversation.Entry entry : log.entries()) {
      if (entry.isRestart()) {
        script.closeRun(Order.Length.CUT);
        script.settings = new Settings(firmware);
      } else if (entry.sender() == Side.HOST) {
        script.take(entry.command());
        checkLength(script.orders.size());
      }
    }
    script.closeRun(Order.Length.CUT);
    checkLength(Cursor.START.path(script.orders, MAX_FRAMES + 1).size());
    return script;
  }

  private static void checkLength(int frames) {
    checkArgument(frames <= MAX_FRAMES, "the log orders more than %s bursts; split it", MAX_FRAMES);
  }

  /** Acts on a field that has been written while the chip may send. */
  abstract void obey(Command command);

  /** Ends the superframes that are under way, if there are any. */
  abstract void closeRun(Order.Length length);

  /** Notes that a default is relied on, as a log that starts late would mislead. */
  final void noteDefault(FieldId id) {
    if (!settings.isWritten(id)) {
      notes.add("the log does not set " + id + ", so the chip's default is expected");
    }
  }

  final void passOver(Command command, String why) {
    if (notes.stream().noneMatch(note -> note.contains(why))) {
      notes.add(command.field().id() + Command.line(command.place()) + " sends nothing: " + why);
    }
  }

  /** The speech of a frame that has this traffic from the host, or none. */
  public static Speech speech(@Nullable Command traffic, Speech microphone, boolean waiting) {
    return traffic != null
        ? new Speech(SpeechBlocks.readPlain(traffic.field()), false)
        : new Speech(microphone.frames(), microphone.open() && !waiting);
  }

  private void take(Command command) {
    settings.write(command.field());
    settings.pattern().ifPresent(patterns::add);
    if (command.field().id() == FieldId.WORK_MODE
        && settings.isTransmitting()
        && !WorkModes.carriesCalls(command.field())) {
      notes.add(
          "WORK_MODE"
              + Command.line(command.place())
              + " asks for a test pattern or a loop, and not for calls");
    }
    if (settings.isAnalog()) {
      closeRun(Order.Length.CUT);
      notes.add("what the log orders in analogue FM is left out");
      if (settings.maySend()) {
        digits = digits.then(InBandDigits.orderedBy(command.field()));
      }
    } else if (settings.maySend()) {
      obey(command);
    } else if (command.field().id() == FieldId.WORK_MODE
        || command.field().id() == FieldId.CHIP_LOWPWR) {
      closeRun(Order.Length.CUT);
    } else if (command.field().id() == FieldId.DIGC_DATA_FRAME) {
      passOver(
          command,
          settings.isResting() ? "the chip is in low power" : "WORK_MODE is not set to transmit");
    }
  }
}
