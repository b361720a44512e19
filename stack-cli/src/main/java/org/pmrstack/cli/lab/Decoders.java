package org.pmrstack.cli.lab;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.pmrstack.cli.common.Failure;
import org.pmrstack.sim.Decoder;

/** Finds the decoder that the user names: one of ours, or a class of the user's own. */
final class Decoders {
  private Decoders() {}

  static Supplier<Decoder> named(String name, List<Path> classPath) throws IOException {
    if (name.equalsIgnoreCase("soft") || name.equalsIgnoreCase("hard")) {
      Decoder own = name.equalsIgnoreCase("soft") ? Decoder.SOFT : Decoder.HARD;
      return () -> own;
    }
    URL[] urls = new URL[classPath.size()];
    for (int i = 0; i < urls.length; i++) {
      Failure.require(Files.exists(classPath.get(i)), classPath.get(i) + ": no such file");
      urls[i] = classPath.get(i).toUri().toURL();
    }
    try {
      Class<?> type = new URLClassLoader(urls, Decoder.class.getClassLoader()).loadClass(name);
      Failure.require(
          Decoder.class.isAssignableFrom(type), name + " is no " + Decoder.class.getName());
      return () -> instantiate(type);
    } catch (ClassNotFoundException | LinkageError e) {
      throw new Failure("--decoder is hard, soft or a class on --decoder-path; not so " + name);
    }
  }

  private static Decoder instantiate(Class<?> type) {
    try {
      return (Decoder) type.getConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new Failure(
          type.getName() + " needs a public constructor that works with no arguments: " + e);
    }
  }
}
