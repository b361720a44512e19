package org.pmrstack.cli.decode;

import static org.pmrstack.cli.common.Failure.require;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.pmrstack.cli.common.Failure;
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
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.analog.FmVoice;

/** Hands the calls of each input in turn to the audio folder and to the speaker. */
final class Sound implements Closeable {
  /** Offsets are measured, and channels lie at least 6.25 kHz apart. */
  private static final double SAME_CHANNEL_HZ = 3000;

  private record Lane(double offsetHz, CallAudioWriter writer) {}

  private final Terminal terminal;
  private final Predicate<LogEntry> filter;
  private final FmVoice voice;
  private final @Nullable Path folder;
  private final @Nullable Vocoder vocoder;
  private final @Nullable ScramblerKey key;
  private final @Nullable Speaker speaker;
  private final @Nullable CallPlayer player;
  private final List<Lane> lanes = new ArrayList<>();
  private String stem = "";
  private boolean analogWanted;
  private boolean advised;
  private int files;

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
    player = vocoder == null || speaker == null ? null : new CallPlayer(vocoder, speaker, key);
  }

  /** Starts on an input, and returns what its receiver needs to know of analogue speech. */
  Receiver.Builder nextInput(String name) {
    lanes.clear();
    stem = name.replaceFirst("(?s).*[/\\\\]", "").replaceFirst("\\.\\w+$", "");
    Receiver.Builder receiver = Receiver.builder().analogVoice(voice);
    return isOff() ? receiver : receiver.analogSpeech(this::hearAnalog);
  }

  /** Takes every event. The filter chooses among calls, since frames carry no address. */
  void write(LogEntry entry, OptionalLong callId) {
    Event event = entry.event();
    if (isOff() || (event instanceof CallStart call && !admit(call, filter.test(entry)))) {
      return;
    }
    if (folder != null) {
      try {
        writerFor(entry, folder).accept(event, callId);
      } catch (IOException e) {
        throw Failure.of(folder, e);
      } catch (UncheckedIOException e) {
        throw Failure.of(folder, Objects.requireNonNull(e.getCause()));
      }
    }
    if (player != null) {
      require(entry.offsetHz().isEmpty(), "--play follows one channel; use --audio-out for a band");
      player.accept(event, callId);
    }
  }

  @Override
  public void close() throws IOException {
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

  private void hearAnalog(float[] speech, int offset, int count) {
    for (Lane lane : lanes) {
      lane.writer.analogSpeech().push(speech, offset, count);
    }
    if (speaker != null && analogWanted) {
      speaker.push(speech, offset, count);
    }
  }

  private CallAudioWriter writerFor(LogEntry entry, Path into) throws IOException {
    double offsetHz = entry.offsetHz().orElse(0);
    for (Lane lane : lanes) {
      if (Math.abs(lane.offsetHz - offsetHz) < SAME_CHANNEL_HZ) {
        return lane.writer;
      }
    }
    String channel = entry.offsetHz().isPresent() ? "_" + Math.round(offsetHz) + "Hz" : "";
    CallAudioWriter.Builder settings =
        CallAudioWriter.builder(into).prefix(stem + channel).whenWritten(file -> files++);
    long millis = Math.round(1000 * entry.event().time().seconds());
    entry.utc().ifPresent(utc -> settings.origin(utc.minusMillis(millis)));
    Optional.ofNullable(vocoder).ifPresent(settings::vocoder);
    Optional.ofNullable(key).ifPresent(settings::scramblerKey);
    CallAudioWriter writer = settings.build();
    lanes.add(new Lane(offsetHz, writer));
    return writer;
  }
}
