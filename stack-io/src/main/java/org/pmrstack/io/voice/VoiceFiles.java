package org.pmrstack.io.voice;

import static com.google.common.base.Preconditions.checkArgument;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.pmrstack.io.Format;
import org.pmrstack.io.InputException;
import org.pmrstack.io.ReadOptions;
import org.pmrstack.io.SampleReader;
import org.pmrstack.io.internal.FileGuard;
import org.pmrstack.l2.Received;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.Vocoder;
import org.pmrstack.phy.SampleSink;
import org.pmrstack.phy.dsp.Resampler;

/** Reads speech that is to be sent. {@link CallAudioWriter} writes the same formats. */
public final class VoiceFiles {
  private static final double SPEECH_PASS_HZ = 3400;

  private VoiceFiles() {}

  /**
   * The frames of DSD's .amb or sdrtrunk's .mbe, which are told apart by their content.
   *
   * @throws InputException if the file is damaged, encrypted, empty or over an hour long
   */
  public static List<VoiceFrame> readFrames(Path file) throws IOException {
    FileGuard.reading(file);
    FrameList frames = new FrameList();
    try (BufferedInputStream in = new BufferedInputStream(Files.newInputStream(file))) {
      if (AmbFormat.takeMagic(in)) {
        AmbFormat.read(in, frames);
      } else {
        MbeFormat.read(in, frames);
      }
    }
    if (frames.size() == 0) {
      throw new InputException("it holds no voice frames");
    }
    return frames.toList();
  }

  /** Writes speech as an {@code .amb} file, which {@link #readFrames} reads. */
  public static void writeAmb(List<Received<VoiceFrame>> speech, OutputStream out)
      throws IOException {
    AmbFormat.write(speech, out);
  }

  /** Hands over the speech in a WAV file, or in its left channel, at {@link Vocoder#RATE_HZ}. */
  public static void readSpeech(Path wav, SampleSink speech) throws IOException {
    ReadOptions options =
        ReadOptions.DEFAULT.withFormat(Format.WAV).withStereo(ReadOptions.Stereo.LEFT);
    try (SampleReader in = SampleReader.open(wav, options)) {
      Resampler resampler =
          new Resampler(in.sampleRateHz(), Vocoder.RATE_HZ, SPEECH_PASS_HZ, speech);
      float[] block = new float[4096];
      for (int count; (count = in.read(block)) > 0; ) {
        resampler.push(block, 0, count);
      }
      resampler.flush();
    }
  }

  /** The frames that a vocoder makes of a WAV file of up to an hour. Silence fills the last. */
  public static List<VoiceFrame> encode(Path wav, Vocoder vocoder) throws IOException {
    checkArgument(vocoder.canEncode(), "this vocoder only decodes");
    vocoder.reset();
    Framer framer = new Framer(vocoder);
    try {
      readSpeech(wav, framer);
      framer.push(new float[Vocoder.FRAME_SAMPLES], 0, Vocoder.FRAME_SAMPLES - 1);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
    return framer.frames.toList();
  }

  /** Cuts speech into frames and encodes each. */
  private static final class Framer implements SampleSink {
    final FrameList frames = new FrameList();
    private final FloatBuffer samples = FloatBuffer.allocate(Vocoder.FRAME_SAMPLES);
    private final Vocoder vocoder;

    Framer(Vocoder vocoder) {
      this.vocoder = vocoder;
    }

    @Override
    public void push(float[] values, int offset, int count) {
      for (int i = offset; i < offset + count; i++) {
        if (!samples.put(values[i]).hasRemaining()) {
          try {
            frames.add(vocoder.encode(samples.clear().array().clone()));
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        }
      }
    }
  }
}
