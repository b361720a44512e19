package org.pmrstack.io.voice;

import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.pmrstack.l2.voice.VoiceCoding;
import org.pmrstack.l2.voice.VoiceFrame;
import org.pmrstack.l3.Vocoder;

/** The user's own build of JMBE, called by reflection. It decodes, and cannot encode. */
public final class JmbeVocoder implements Vocoder {
  private static final String LIBRARY = "jmbe.JMBEAudioLibrary";
  private static final String CODEC = "AMBE 3600 x 2450";

  private final URLClassLoader loader;
  private final Object codec;
  private final Method getAudio;
  private final Method reset;

  private JmbeVocoder(URLClassLoader loader) throws ReflectiveOperationException {
    this.loader = loader;
    Object library = loader.loadClass(LIBRARY).getConstructor().newInstance();
    codec = method(library, "getAudioConverter", String.class).invoke(library, CODEC);
    if (codec == null) {
      throw new NoSuchMethodException("it has no codec " + CODEC);
    }
    getAudio = method(codec, "getAudio", byte[].class);
    reset = method(codec, "reset");
    // A missing jar would otherwise show only in the middle of the first call.
    synthesise(VoiceFrame.SILENCE);
    reset.invoke(codec);
  }

  /**
   * Loads and runs the code in a jar, or in all the jars of a folder. They must hold JMBE's codec
   * and its interfaces, SLF4J, JTransforms and JLargeArrays.
   */
  public static Vocoder load(Path jars) throws IOException {
    URLClassLoader loader = new URLClassLoader(urls(jars), ClassLoader.getPlatformClassLoader());
    try {
      return new JmbeVocoder(loader);
    } catch (ReflectiveOperationException | LinkageError | ClassCastException e) {
      loader.close();
      throw new IOException(explain(e), e);
    }
  }

  /** A frame on which the codec fails is silent: frames from the air may hold anything. */
  @Override
  public float[] decode(VoiceFrame frame) throws IOException {
    try {
      return synthesise(frame);
    } catch (ReflectiveOperationException e) {
      if (e.getCause() instanceof RuntimeException) {
        return new float[FRAME_SAMPLES];
      }
      throw new IOException(explain(e), e);
    }
  }

  @Override
  public void reset() throws IOException {
    try {
      reset.invoke(codec);
    } catch (ReflectiveOperationException e) {
      throw new IOException(explain(e), e);
    }
  }

  @Override
  public void close() throws IOException {
    loader.close();
  }

  private float[] synthesise(VoiceFrame frame) throws ReflectiveOperationException {
    float[] speech = (float[]) getAudio.invoke(codec, (Object) VoiceCoding.encode(frame).toBytes());
    return speech == null ? new float[FRAME_SAMPLES] : Arrays.copyOf(speech, FRAME_SAMPLES);
  }

  private static Method method(Object target, String name, Class<?>... parameters)
      throws NoSuchMethodException {
    Method method = target.getClass().getMethod(name, parameters);
    method.setAccessible(true);
    return method;
  }

  private static URL[] urls(Path jars) throws IOException {
    if (!Files.exists(jars)) {
      throw new NoSuchFileException(jars.toString());
    }
    if (!Files.isDirectory(jars)) {
      return new URL[] {jars.toUri().toURL()};
    }
    List<URL> urls = new ArrayList<>();
    try (DirectoryStream<Path> found = Files.newDirectoryStream(jars, "*.[jJ][aA][rR]")) {
      for (Path jar : found) {
        urls.add(jar.toUri().toURL());
      }
    }
    return urls.stream().sorted(Comparator.comparing(URL::toString)).toArray(URL[]::new);
  }

  private static String explain(Throwable failure) {
    Throwable cause = failure instanceof InvocationTargetException ? failure.getCause() : failure;
    if (cause instanceof ClassNotFoundException) {
      return "no jar there holds " + LIBRARY + "; name a folder with JMBE's jars";
    }
    if (cause instanceof NoClassDefFoundError) {
      return "JMBE needs "
          + String.valueOf(cause.getMessage()).replace('/', '.')
          + "; name a folder that also has the jars of its API, SLF4J, JTransforms and JLargeArrays";
    }
    return "JMBE failed with " + cause;
  }
}
