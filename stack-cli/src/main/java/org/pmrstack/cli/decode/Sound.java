package org.pmrstack.cli.decode;

import com.google.common.base.Throwables;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.pmrstack.cli.common.Failure;
import org.pmrstack.cli.common.Interruption;
import org.pmrstack.cli.common.Terminal;
import org.pmrstack.cli.common.VocoderOptions;
import org.pmrstack.io.log.LogEntry;
import org.pmrstack.io.voice.CallAudioWriter;
import org.pmrstack.io.voice.CallPlayer;
import org.pmrstack.l3.Receiver;
import org.pmrstack.l3.ScramblerKey;
import org.pmrstack.l3.Vocoder;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.CallStart;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.event.Message;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.analog.FmVoice;

/**
 * Hands the calls of each input in turn to the audio folder and to the speaker. Where the input
 * should not wait for a vocoder or a speaker, a {@link Worker} does that.
 */
final class Sound implements Closeable {
  /** Offsets are measured, and channels lie at least 6.25 kHz apart. */
  private static final double SAME_CHANNEL_HZ = 3000;

  /** About ten minutes of one talker's frames. */
  private static final int MAX_WAITING = 10_000;

  /** Live speech that is later than this is not played, so that the speaker catches up. */
  private static final double MAX_LATE_SECONDS = 5;

  private record Outlet(double offsetHz, CallAudioWriter writer) {}

  private final Terminal terminal;
  private final Predicate<LogEntry> filter;
  private final FmVoice voice;
  private final @Nullable Path folder;
  private final @Nullable Vocoder vocoder;
  private final @Nullable ScramblerKey key;
  private final @Nullable Speaker speaker;
  private final @Nullable CallPlayer player;
  private final List<Outlet> outlets = new ArrayList<>();
  private String stem = "";
  private boolean analogWanted;
  private boolean advised;
  private int files;
  private Pace pace = Pace.FILE;
  private BooleanSupplier pressed = () -> false;
  private @Nullable Worker worker;
  private Instant origin = Instant.EPOCH;
  private List<Path> justWritten = new ArrayList<>();
  private boolean failed;
  private long keptAsFrames;

  Sound(
      Terminal terminal,
      Predicate<LogEntry> filter,
      FmVoice voice,
      @Nullable Path folder,
      @Nullable Vocoder vocoder,
      @Nullable ScramblerKey key,
      @Nullable Speaker speaker) {
    this.terminal = terminal;
    this.filter = filter;
    this.voice = voice;
    this.folder = folder;
    this.vocoder = vocoder;
    this.key = key;
    this.speaker = speaker;
    player =
        vocoder == null || speaker == null
            ? null
            : new CallPlayer(new HurriedVocoder(vocoder, this::isTooLateToPlay), this::sound, key);
  }

  /** Says how the input comes, before any is read. */
  Sound at(Pace given, Interruption interruption) {
    pace = given;
    pressed = interruption::isPressing;
    if (given != Pace.FILE && (vocoder != null || speaker != null)) {
      worker = new Worker("pmr-sound", MAX_WAITING);
    }
    return this;
  }

  /** Starts on an input, and returns what its receiver needs to know of analogue speech. */
  Receiver.Builder nextInput(String name) {
    inTurn(
        () -> {
          outlets.clear();
          stem = name.replaceFirst("(?s).*[/\\\\]", "").replaceFirst("\\.\\w+$", "");
        });
    Receiver.Builder receiver = Receiver.builder().analogVoice(voice);
    return isOff() ? receiver : receiver.analogSpeech(this::hearAnalog);
  }

  /** Takes every event. The filter chooses among calls, since frames carry no address. */
  void write(LogEntry entry, OptionalLong callId) {
    Event event = entry.event();
    boolean silent =
        event instanceof Frame frame ? frame.voice().isEmpty() : event instanceof Message;
    if (isOff()
        || silent
        || (event instanceof CallStart call && !admit(call, filter.test(entry)))) {
      return;
    }
    inTurn(
        () -> {
          if (folder != null) {
            record(entry, callId, folder);
          }
          if (player != null) {
            play(player, event, callId);
          }
        });
  }

  /** Hands over the files of the call that has just ended, once they are whole. */
  void afterWriting(Consumer<List<Path>> listener) {
    inTurn(() -> listener.accept(justWritten));
  }

  @Override
  public void close() throws IOException {
    try {
      if (worker != null) {
        worker.close();
      }
    } finally {
      release();
    }
  }

  private void inTurn(Runnable job) {
    if (worker == null) {
      job.run();
    } else {
      worker.add(job);
    }
  }

  private void record(LogEntry entry, OptionalLong callId, Path into) {
    justWritten = new ArrayList<>();
    long millis = Math.round(1000 * entry.event().time().seconds());
    origin = entry.utc().map(utc -> utc.minusMillis(millis)).orElse(Instant.EPOCH);
    try {
      writerFor(entry, into).accept(entry.event(), callId);
    } catch (IOException e) {
      throw Failure.of(into, e);
    } catch (UncheckedIOException e) {
      if (!(Throwables.getRootCause(e) instanceof HurriedVocoder.GaveUp)) {
        failed = true;
        throw Failure.of(into, Objects.requireNonNull(e.getCause()));
      } else if (keptAsFrames++ == 0 && !failed) {
        terminal.warn("the vocoder cannot catch up; some calls are kept as .amb and .mbe");
      }
    }
  }

  private void play(CallPlayer calls, Event event, OptionalLong callId) {
    try {
      calls.accept(event, callId);
    } catch (UncheckedIOException e) {
      if (!(e.getCause() instanceof HurriedVocoder.GaveUp)) {
        failed = true;
        throw e;
      }
    }
  }

  private void sound(float[] speech, int offset, int count) {
    if (speaker != null && !isTooLateToPlay()) {
      speaker.push(speech, offset, count);
    }
  }

  private boolean isTimeShort() {
    boolean behind = pace == Pace.LIVE && worker != null && worker.waiting() > MAX_WAITING / 2;
    return failed || behind || pressed.getAsBoolean();
  }

  private boolean isTooLateToPlay() {
    boolean late = pace == Pace.LIVE && worker != null && worker.lateSeconds() > MAX_LATE_SECONDS;
    return failed || late || pressed.getAsBoolean();
  }

  private void release() throws IOException {
    if (files > 0) {
      terminal.note("wrote " + files + (files == 1 ? " file in " : " files in ") + folder);
    }
    if (speaker != null) {
      speaker.close();
    }
    if (vocoder != null) {
      vocoder.close();
    }
  }

  private boolean isOff() {
    return folder == null && speaker == null;
  }

  private boolean admit(CallStart call, boolean wanted) {
    if (call.channel().protocol() == Protocol.ANALOG) {
      analogWanted = wanted;
    } else if (wanted
        && call.info().service() == CallInfo.Service.VOICE
        && vocoder == null
        && !advised) {
      advised = true;
      String kept = folder == null ? "not played" : "kept as .amb and .mbe";
      terminal.note(
          "with no vocoder, digital speech is " + kept + "; " + VocoderOptions.HOW_TO_DECODE);
    }
    return wanted;
  }

  private void hearAnalog(float[] values, int offset, int count) {
    float[] speech = Arrays.copyOfRange(values, offset, offset + count);
    boolean wanted = analogWanted;
    inTurn(
        () -> {
          outlets.forEach(outlet -> outlet.writer.analogSpeech().push(speech, 0, count));
          if (wanted) {
            sound(speech, 0, count);
          }
        });
  }

  private CallAudioWriter writerFor(LogEntry entry, Path into) throws IOException {
    double offsetHz = entry.offsetHz().orElse(0);
    for (Outlet outlet : outlets) {
      if (Math.abs(outlet.offsetHz - offsetHz) < SAME_CHANNEL_HZ) {
        return outlet.writer;
      }
    }
    CallAudioWriter.Builder settings =
        CallAudioWriter.builder(into)
            .origin(origin)
            .whenWritten(
                file -> {
                  files++;
                  justWritten.add(file);
                });
    String channel = entry.offsetHz().isPresent() ? Math.round(offsetHz) + "Hz" : "";
    if (pace == Pace.LIVE && entry.utc().isPresent()) {
      // A prefix loses a leading minus sign.
      settings.prefix(channel.isEmpty() ? "" : "at" + channel);
      settings.namedByUtc(seconds -> origin.plusMillis(Math.round(1000 * seconds)));
    } else {
      settings.prefix(channel.isEmpty() ? stem : stem + "_" + channel);
    }
    if (vocoder != null) {
      settings.vocoder(new HurriedVocoder(vocoder, this::isTimeShort));
    }
    Optional.ofNullable(key).ifPresent(settings::scramblerKey);
    CallAudioWriter writer = settings.build();
    outlets.add(new Outlet(offsetHz, writer));
    return writer;
  }
}
