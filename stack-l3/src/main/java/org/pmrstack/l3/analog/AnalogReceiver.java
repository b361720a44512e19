package org.pmrstack.l3.analog;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l3.event.Call.Ending;
import org.pmrstack.l3.event.Event;
import org.pmrstack.l3.event.Signal;
import org.pmrstack.phy.Modulator;
import org.pmrstack.phy.SampleKind;
import org.pmrstack.phy.SampleSink;
import org.pmrstack.phy.Timestamp;
import org.pmrstack.phy.analog.Ctcss;
import org.pmrstack.phy.analog.FmVoice;
import org.pmrstack.phy.analog.SubAudio;
import org.pmrstack.phy.analog.rx.FmDemodulator;
import org.pmrstack.phy.analog.rx.NoiseSquelch;
import org.pmrstack.phy.analog.rx.Signalling;

/**
 * Turns one channel's samples into analogue signals and calls. It works in steps of 20 ms of input,
 * so its events do not depend on how the input is cut into blocks.
 */
public final class AnalogReceiver implements SampleSink {
  private static final int STEPS_PER_SECOND = 50;

  /** The rest lasts 300 ms longer than the digital signal, to bridge its fades. */
  private static final int REST_STEPS = 15;

  private static final int RESET_STEPS = 2;

  /** A carrier with no signalling is a call after 300 ms; the end of a tail is shorter. */
  private static final int MIN_CARRIER = FmVoice.RATE_HZ * 3 / 10;

  /** Follows the carrier's offset over 25 ms. */
  private static final double OFFSET_GAIN = 0.2;

  private final Settings settings;
  private final BooleanSupplier digital;
  private final Consumer<Event> events;
  private final FmDemodulator demodulator;
  private final NoiseSquelch squelch;
  private final Signalling signalling;
  private final AnalogCalls calls;
  private final int stepValues;
  private final int hang;

  /** A step's audio, with room for what the last step left over. */
  private final float[] audio = new float[2 * FmVoice.RATE_HZ / STEPS_PER_SECOND];

  /** A step's input is gathered, as filters run far quicker on long blocks. */
  private final float[] stepInput;

  private int audioHeld;
  private int stepFilled;
  private int restSteps;
  private boolean resetDue;
  private double offsetHz;

  /** Input samples that went by during rests. */
  private long skipped;

  /** These times are in samples of audio. */
  private long now;

  private long wokeAt;
  private long carrierSince = Signalling.NEVER;
  private boolean subAudioHeld;

  /**
   * What to listen to.
   *
   * @param sampleRateHz of the samples that are pushed
   * @param timeRateHz of the input that they were made from, in whose samples times are given
   * @param maxOffsetHz a carrier in IQ that is further off centre belongs to another channel
   * @param anyCarrier whether a carrier is a call even without signalling
   * @param speech takes each call's speech, between its start and its end
   */
  public record Settings(
      SampleKind input,
      double sampleRateHz,
      double timeRateHz,
      double maxOffsetHz,
      FmVoice voice,
      boolean anyCarrier,
      @Nullable SampleSink speech) {
    /** For an input that is pushed as it is. */
    public Settings(
        SampleKind input,
        double sampleRateHz,
        double maxOffsetHz,
        FmVoice voice,
        boolean anyCarrier,
        @Nullable SampleSink speech) {
      this(input, sampleRateHz, sampleRateHz, maxOffsetHz, voice, anyCarrier, speech);
    }
  }

  /** Makes a receiver for a channel that carries nothing digital. */
  public AnalogReceiver(SampleKind input, double sampleRateHz, Consumer<Event> events) {
    this(
        new Settings(input, sampleRateHz, Double.MAX_VALUE, FmVoice.NARROW, true, null),
        () -> false,
        events);
  }

  /**
   * Makes a receiver that shares its channel.
   *
   * @param digital asked after each step: whether a digital signal is there, so that this may rest
   */
  public AnalogReceiver(Settings settings, BooleanSupplier digital, Consumer<Event> events) {
    this.settings = settings;
    this.digital = digital;
    this.events = events;
    SampleKind input = settings.input;
    demodulator = new FmDemodulator(input, settings.sampleRateHz, settings.voice, this::hold);
    squelch = new NoiseSquelch(input);
    signalling = new Signalling(input, new Findings());
    calls = new AnalogCalls(settings.voice, settings.speech, this::timeOf, events);
    stepValues = input.valuesPerSample() * (int) (settings.sampleRateHz / STEPS_PER_SECOND);
    stepInput = new float[stepValues];
    // In audio, a pause between words may look like no carrier.
    hang = input == SampleKind.IQ ? FmVoice.RATE_HZ / 2 : 2 * FmVoice.RATE_HZ;
  }

  @Override
  public void push(float[] values, int offset, int count) {
    for (int done = 0; done < count; ) {
      int taken = Math.min(count - done, stepValues - stepFilled);
      if (restSteps == 0) {
        System.arraycopy(values, offset + done, stepInput, stepFilled, taken);
      }
      done += taken;
      stepFilled += taken;
      if (stepFilled == stepValues) {
        step();
        stepFilled = 0;
      }
    }
  }

  /** Ends the input: reports the digits that wait, and the call that is open. */
  public void flush() {
    if (restSteps == 0) {
      listen();
      boolean heard = subAudioHeld || squelch.isOpen();
      interrupt(heard ? Ending.END_OF_INPUT : Ending.LOST);
    }
  }

  /**
   * What follows is another channel. The samples of the old one that are on their way are skipped.
   */
  public void reset() {
    interrupt(Ending.LOST);
    resetDue = true;
  }

  private void step() {
    if (restSteps == 0) {
      listen();
    } else {
      skipped += stepValues / settings.input.valuesPerSample();
      restSteps--;
    }
    if (resetDue || digital.getAsBoolean()) {
      if (wokeAt < now) {
        interrupt(Ending.LOST);
      }
      restSteps = resetDue ? RESET_STEPS : REST_STEPS;
      resetDue = false;
    }
  }

  private void interrupt(Ending ending) {
    signalling.interrupt();
    if (subAudioHeld && ending == Ending.END_OF_INPUT) {
      calls.extend(now);
    }
    calls.end(ending);
    calls.startNoneBefore(now);
    subAudioHeld = false;
    carrierSince = Signalling.NEVER;
    wokeAt = now;
  }

  private void hold(float[] values, int offset, int count) {
    System.arraycopy(values, offset, audio, audioHeld, count);
    audioHeld += count;
  }

  private void listen() {
    demodulator.push(stepInput, 0, stepFilled);
    int at = 0;
    for (; at + Signalling.BLOCK <= audioHeld; at += Signalling.BLOCK) {
      now += Signalling.BLOCK;
      if (settings.input == SampleKind.IQ) {
        blankNeighbour(at);
      }
      squelch.push(audio, at);
      calls.record(audio, at, Signalling.BLOCK);
      if (!squelch.isOpen()) {
        carrierSince = Signalling.NEVER;
      } else if (carrierSince == Signalling.NEVER) {
        carrierSince = now - Signalling.BLOCK;
      }
      signalling.push(audio, at);
      followCall();
    }
    audioHeld -= at;
    System.arraycopy(audio, at, audio, 0, audioHeld);
  }

  private void blankNeighbour(int at) {
    float sum = 0;
    for (int i = at; i < at + Signalling.BLOCK; i++) {
      sum += audio[i];
    }
    offsetHz += OFFSET_GAIN * (sum / Signalling.BLOCK * Modulator.AUDIO_FULL_SCALE_HZ - offsetHz);
    if (Math.abs(offsetHz) > settings.maxOffsetHz) {
      Arrays.fill(audio, at, at + Signalling.BLOCK, 0);
    }
  }

  private void followCall() {
    if (subAudioHeld) {
      calls.extend(signalling.subAudioHeardUntil());
      return;
    }
    if (signalling.keyedSince() != Signalling.NEVER && signalling.keyedUntil() == now) {
      startCall(signalling.keyedSince());
      calls.extend(now);
    }
    if (squelch.isOpen()) {
      if (settings.anyCarrier && now - Math.max(carrierSince, calls.earliest()) >= MIN_CARRIER) {
        startCall(carrierSince);
      }
      calls.mute(carrierSince);
      calls.extend(now);
    } else if (now - calls.heardUntil() > hang && signalling.keyedSince() == Signalling.NEVER) {
      calls.end(Ending.LOST);
    }
  }

  /** The call began with its carrier, if that came before its signalling. */
  private void startCall(long since) {
    calls.start(carrierSince == Signalling.NEVER ? since : Math.min(since, carrierSince));
  }

  private Timestamp timeOf(long time) {
    double seconds =
        skipped / settings.sampleRateHz + (double) Math.max(time, wokeAt) / FmVoice.RATE_HZ;
    return Timestamp.ofSample(Math.round(seconds * settings.timeRateHz), settings.timeRateHz);
  }

  /** Reports what the detectors find, and starts and ends calls by it. */
  private final class Findings implements Signalling.Listener {
    @Override
    public void subAudioFound(SubAudio signal, long since) {
      Signal.Type type = signal instanceof Ctcss ? Signal.Type.CTCSS : Signal.Type.DCS;
      subAudioHeld = true;
      calls.describe(type, signal.text());
      startCall(since);
      report(type, signal.text(), since);
    }

    @Override
    public void subAudioEnded(long at, boolean released) {
      // The last keys of a call belong to it, though more might have followed.
      signalling.flushDigits();
      subAudioHeld = false;
      calls.extend(at);
      calls.end(released ? Ending.RELEASED : Ending.LOST);
    }

    @Override
    public void dtmf(String keys, long since) {
      calls.amend(Signal.Type.DTMF, keys);
      report(Signal.Type.DTMF, keys, since);
    }

    @Override
    public void selcall(String digits, long since) {
      calls.describe(Signal.Type.SELCALL, digits);
      startCall(since);
      calls.extend(now);
      report(Signal.Type.SELCALL, digits, since);
    }

    /** Codewords start no call: a control channel sends them without end. */
    @Override
    public void mpt1327(long codeword, long since) {
      report(Signal.Type.MPT1327, HexFormat.of().toHexDigits(codeword), since);
    }

    private void report(Signal.Type type, String value, long since) {
      events.accept(new Signal(timeOf(since), type, value));
    }
  }
}
