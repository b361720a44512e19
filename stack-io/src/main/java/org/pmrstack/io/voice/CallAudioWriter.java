package org.pmrstack.io.voice;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pmrstack.io.Format;
import org.pmrstack.io.SampleWriter;
import org.pmrstack.io.internal.OutputFile;
import org.pmrstack.l2.Received;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.ScramblerKey;
import org.pmrstack.l3.Vocoder;
import org.pmrstack.l3.event.Call;
import org.pmrstack.l3.event.CallInfo;
import org.pmrstack.l3.event.CallStart;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Frame;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.SampleKind;
import org.pmrstack.phy.SampleSink;

/**
 * Takes one receiver's events, and writes each voice call into a folder when it is over: as a WAV
 * file or, if it is digital and there is no vocoder, as .amb and .mbe.
 *
 * <p>Lost frames keep their place as silence. An encrypted call is silent, and its name says so. A
 * call goes on in a new file after ten minutes. No file is replaced; a write that fails throws
 * {@link UncheckedIOException}, and so does a vocoder that fails, once the call is safe as .amb and
 * .mbe.
 */
public final class CallAudioWriter implements Consumer<Event> {
  private static final int PART_SECONDS = 600;

  /** How long frames wait for a late entry to name their call, once its speech has stopped. */
  private static final double UNCLAIMED_SECONDS = 10;

  /** Timestamps of one frame may differ by rounding. */
  private static final double SLACK_SECONDS = 0.005;

  private static final DateTimeFormatter UTC =
      DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmss'Z_'", Locale.ROOT).withZone(ZoneOffset.UTC);

  private final Path folder;
  private final String prefix;
  private final @Nullable Vocoder vocoder;
  private final @Nullable ScramblerKey key;
  private final Instant origin;
  private final @Nullable DoubleFunction<Instant> clock;
  private final Consumer<Path> written;

  /** Calls are decoded only when they end, so that one vocoder can serve both timeslots. */
  private final Deque<NumberedFrame> frames = new ArrayDeque<>();

  private final List<Part> open = new ArrayList<>();
  private final Map<Talker, Stretch> speaking = new HashMap<>();
  private FloatBuffer analog = FloatBuffer.allocate(0);

  /** What is not yet written of a call. */
  private record Part(CallStart call, OptionalLong callId, double fromSeconds) {}

  private record Talker(OptionalLong callId, OptionalInt slot) {}

  /** Speech whose call has not ended. It may not have started either, for want of a name. */
  private record Stretch(double fromSeconds, double toSeconds) {}

  private record NumberedFrame(Frame frame, OptionalLong callId) {
    double seconds() {
      return frame.time().seconds();
    }
  }

  private CallAudioWriter(Builder settings) {
    folder = settings.folder;
    prefix = settings.prefix;
    vocoder = settings.vocoder;
    key = settings.key;
    origin = settings.origin;
    clock = settings.clock;
    written = settings.written;
  }

  /** Starts a writer with no vocoder. */
  public static Builder builder(Path folder) {
    return new Builder(folder);
  }

  /** Where the receiver is to send the speech of analogue calls. */
  public SampleSink analogSpeech() {
    return this::holdAnalog;
  }

  @Override
  public void accept(Event event) {
    accept(event, OptionalLong.empty());
  }

  /**
   * Takes an event with the number that a live receiver gave its call. That keeps apart calls which
   * overlap in one timeslot, as a network's streams do.
   */
  public void accept(Event event, OptionalLong callId) {
    if (event instanceof CallStart call) {
      open.add(new Part(call, callId, call.time().seconds()));
    } else if (event instanceof Frame frame && !frame.voice().isEmpty()) {
      hold(new NumberedFrame(frame, callId));
    } else if (event instanceof Call call) {
      speaking.remove(new Talker(callId, call.channel().slot()));
      for (Part part : List.copyOf(open)) {
        if (part.call.time().equals(call.time())
            && part.callId.equals(callId)
            && Timeline.agree(part.call.channel(), call.channel())) {
          open.remove(part);
          CallStart known = new CallStart(call.channel(), call.time(), call.info());
          write(new Part(known, callId, part.fromSeconds), call.end().seconds());
        }
      }
    }
  }

  private void hold(NumberedFrame frame) {
    double now = frame.seconds();
    speaking.values().removeIf(stretch -> now - stretch.toSeconds > UNCLAIMED_SECONDS);
    speaking.merge(
        new Talker(frame.callId, frame.frame.channel().slot()),
        new Stretch(now, now),
        (old, next) -> new Stretch(Math.max(old.fromSeconds, now - PART_SECONDS), now));
    double keptFrom = now - UNCLAIMED_SECONDS;
    for (Stretch stretch : speaking.values()) {
      keptFrom = Math.min(keptFrom, stretch.fromSeconds);
    }
    for (int i = 0; i < open.size(); i++) {
      if (!isAnalog(open.get(i)) && now - open.get(i).fromSeconds >= PART_SECONDS) {
        split(i, now);
      }
      keptFrom = Math.min(keptFrom, open.get(i).fromSeconds - SLACK_SECONDS);
    }
    while (!frames.isEmpty() && frames.getFirst().seconds() < keptFrom) {
      frames.removeFirst();
    }
    frames.add(frame);
  }

  private void holdAnalog(float[] values, int offset, int count) {
    for (int i = 0; i < open.size(); i++) {
      if (isAnalog(open.get(i))) {
        if (analog.remaining() < count) {
          analog = FloatBuffer.allocate(2 * analog.position() + count).put(analog.flip());
        }
        double seconds = (double) analog.put(values, offset, count).position() / Vocoder.RATE_HZ;
        if (seconds >= PART_SECONDS) {
          split(i, open.get(i).fromSeconds + seconds);
        }
      }
    }
  }

  private void split(int index, double seconds) {
    write(
        open.set(index, new Part(open.get(index).call, open.get(index).callId, seconds)), seconds);
  }

  private void write(Part part, double toSeconds) {
    try {
      if (isAnalog(part)) {
        writeAnalog(part);
      } else if (part.call.info().service() == CallInfo.Service.VOICE) {
        writeDigital(part, toSeconds);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void writeAnalog(Part part) throws IOException {
    FloatBuffer speech = analog;
    analog = FloatBuffer.allocate(0);
    if (speech.position() > 0) {
      writeWav(part, speech);
    }
  }

  private void writeDigital(Part part, double toSeconds) throws IOException {
    List<Frame> heard = framesOf(part, toSeconds);
    if (heard.isEmpty()) {
      return;
    }
    Timeline timeline = new Timeline(part.call.info(), key);
    List<Received<VoiceFrame>> speech = new ArrayList<>();
    heard.forEach(frame -> speech.addAll(timeline.place(frame)));
    double seconds = heard.get(0).time().seconds();
    Instant start =
        clock == null ? origin.plusMillis(Math.round(1000 * seconds)) : clock.apply(seconds);
    if (vocoder == null) {
      writeFrames(part, start, speech);
      return;
    }
    FloatBuffer sound = FloatBuffer.allocate(speech.size() * Vocoder.FRAME_SAMPLES);
    try {
      vocoder.reset();
      for (Received<VoiceFrame> voice : speech) {
        sound.put(Timeline.sound(voice, vocoder));
      }
    } catch (IOException e) {
      writeFrames(part, start, speech);
      throw new IOException("a call is kept as .amb and .mbe, since " + e.getMessage(), e);
    }
    writeWav(part, sound);
  }

  private List<Frame> framesOf(Part part, double toSeconds) {
    List<NumberedFrame> within =
        frames.stream()
            .filter(held -> Timeline.agree(held.frame.channel(), part.call.channel()))
            .filter(held -> held.seconds() > part.fromSeconds - SLACK_SECONDS)
            .filter(held -> held.seconds() < toSeconds - SLACK_SECONDS)
            .toList();
    // Speech that came before its talker was known may have any number, but is alone in its time.
    Set<OptionalLong> others = new HashSet<>();
    for (int i = 1; i < within.size(); i++) {
      if (Timeline.collide(within.get(i - 1).frame, within.get(i).frame)) {
        others.add(within.get(i - 1).callId);
        others.add(within.get(i).callId);
      }
    }
    others.remove(part.callId);
    return within.stream()
        .filter(held -> !others.contains(held.callId))
        .map(NumberedFrame::frame)
        .toList();
  }

  private void writeFrames(Part part, Instant start, List<Received<VoiceFrame>> speech)
      throws IOException {
    CallInfo info = part.call.info();
    info = info.with(CallInfo.Flag.ENCRYPTED, Timeline.isSilent(info, key));
    String name = freeName(part, ".amb", ".mbe");
    Path amb = folder.resolve(name + ".amb");
    Path mbe = folder.resolve(name + ".mbe");
    try (OutputFile ambFile = OutputFile.create(amb, false);
        OutputFile mbeFile = OutputFile.create(mbe, false)) {
      AmbFormat.write(speech, ambFile.stream());
      MbeFormat.write(part.call.channel().protocol(), info, start, speech, mbeFile.stream());
      ambFile.commit();
      mbeFile.commit();
    }
    written.accept(amb);
    written.accept(mbe);
  }

  private void writeWav(Part part, FloatBuffer speech) throws IOException {
    Path file = folder.resolve(freeName(part, ".wav") + ".wav");
    try (SampleWriter wav =
        SampleWriter.create(file, Format.WAV, SampleKind.AUDIO, Vocoder.RATE_HZ, false)) {
      wav.push(speech.array(), 0, speech.position());
      wav.commit();
    }
    written.accept(file);
  }

  /** Only numbers from the air go into a name. */
  private String freeName(Part part, String... endings) {
    CallInfo info = part.call.info();
    StringBuilder name = new StringBuilder(prefix);
    name.append(
        clock == null
            ? String.format(Locale.ROOT, "%08.2f_", part.fromSeconds)
            : UTC.format(clock.apply(part.fromSeconds)));
    name.append(part.call.channel().protocol().id());
    part.call.channel().slot().ifPresent(slot -> name.append("_slot").append(slot));
    info.source().ifPresent(source -> name.append("_from").append(source));
    info.target().ifPresent(target -> name.append("_to").append(target));
    name.append(Timeline.isSilent(info, key) ? "_encrypted" : "");
    String free = name.toString();
    for (int copy = 2; isTaken(free, endings); copy++) {
      free = name + "-" + copy;
    }
    return free;
  }

  private boolean isTaken(String name, String... endings) {
    return Stream.of(endings)
        .anyMatch(ending -> Files.exists(folder.resolve(name + ending), LinkOption.NOFOLLOW_LINKS));
  }

  private static boolean isAnalog(Part part) {
    return part.call.channel().protocol() == Protocol.ANALOG;
  }

  /** A writer's settings. */
  public static final class Builder {
    private final Path folder;
    private String prefix = "";
    private @Nullable Vocoder vocoder;
    private @Nullable ScramblerKey key;
    private Instant origin = Instant.EPOCH;
    private @Nullable DoubleFunction<Instant> clock;
    private Consumer<Path> written = file -> {};

    private Builder(Path folder) {
      this.folder = folder;
    }

    /** The vocoder, which the writer does not close. */
    public Builder vocoder(Vocoder decoder) {
      vocoder = decoder;
      return this;
    }

    /** The key for scrambled calls, which are then written in clear. */
    public Builder scramblerKey(ScramblerKey known) {
      key = known;
      return this;
    }

    /** The start of every name. Only letters, digits, dots, plus and minus signs are kept. */
    public Builder prefix(String text) {
      String safe = text.replaceAll("[^A-Za-z0-9.+-]+", "_").replaceFirst("^[.-]+", "");
      prefix = safe.isEmpty() ? "" : safe.substring(Math.max(0, safe.length() - 120)) + "_";
      return this;
    }

    /** When the input began, for the times in an .mbe file. They otherwise count from 1970. */
    public Builder origin(Instant start) {
      origin = start;
      return this;
    }

    /** Names files by UTC, not by seconds. The clock turns the one into the other. */
    public Builder namedByUtc(DoubleFunction<Instant> instantAtSeconds) {
      clock = instantAtSeconds;
      return this;
    }

    /** Is told of each file once it is whole. */
    public Builder whenWritten(Consumer<Path> listener) {
      written = listener;
      return this;
    }

    /** Makes the writer, and the folder if it is missing. */
    public CallAudioWriter build() throws IOException {
      Files.createDirectories(folder);
      return new CallAudioWriter(this);
    }
  }
}
