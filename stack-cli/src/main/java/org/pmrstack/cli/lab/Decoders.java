package org.pmrstack.cli.lab;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.hash.Hashing;
import com.google.common.io.MoreFiles;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import org.pmrstack.cli.common.Failure;
import org.pmrstack.cli.common.Terminal;
import org.pmrstack.io.internal.FileGuard;
import org.pmrstack.l2.fec.Code;
import org.pmrstack.sim.Decoder;

/** Finds the decoders that the user names: ours, or the user's own classes and programs. */
final class Decoders implements AutoCloseable {
  static final String OURS = "soft, hard, list-N (N tries against the CRC) or ml (exact)";
  static final String PATH_HELP = "The jar or folder of your own org.pmrstack.sim.Decoder class.";
  static final String COMMAND_HELP =
      "A program that reads lines of ratios and writes lines of data bits.";

  private static final long MAX_SCRIPT_OCTETS = 1L << 28;

  private final CodeName code;
  private final Terminal terminal;
  private final List<PipedDecoder> programs = new CopyOnWriteArrayList<>();

  /** A decoder, with the text that tells whether its source has changed. */
  record Choice(String label, Supplier<Decoder> instances, Supplier<String> version) {}

  Decoders(CodeName code, Terminal terminal) {
    this.code = code;
    this.terminal = terminal;
  }

  /** One of the stack's own, if the name is one. */
  static Optional<Decoder> ours(String name, Code code) {
    String id = name.toLowerCase(Locale.ROOT);
    if (id.matches("list-[1-9]\\d{0,8}")) {
      return Optional.of(Decoder.list(code, Integer.parseInt(id.substring("list-".length()))));
    }
    return switch (id) {
      case "soft" -> Optional.of(Decoder.SOFT);
      case "hard" -> Optional.of(Decoder.HARD);
      case "ml" -> Optional.of(Decoder.maximumLikelihood(code));
      default -> Optional.empty();
    };
  }

  Choice named(String name, List<Path> classPath) throws IOException {
    Decoder own = ours(name, code.code()).orElse(null);
    if (own != null) {
      return new Choice(name.toLowerCase(Locale.ROOT), () -> own, () -> "");
    }
    URL[] urls = new URL[classPath.size()];
    for (int i = 0; i < urls.length; i++) {
      Failure.require(Files.exists(classPath.get(i)), classPath.get(i) + ": no such file");
      urls[i] = classPath.get(i).toUri().toURL();
    }
    try {
      DigestingLoader loader = new DigestingLoader(urls);
      Class<?> type = loader.loadClass(name);
      Failure.require(
          Decoder.class.isAssignableFrom(type), name + " is no " + Decoder.class.getName());
      return new Choice(name, () -> instantiate(type), loader.digests::toString);
    } catch (ClassNotFoundException | LinkageError e) {
      throw new Failure("--decoder is " + OURS + ", or a class on --decoder-path; not so " + name);
    }
  }

  /** A program, known by the content of the files that its command names. */
  Choice command(String line) throws IOException {
    StringBuilder digests = new StringBuilder();
    for (String word : Splitter.on(CharMatcher.anyOf(" \t'\"();=")).split(line)) {
      File file = new File(word);
      if (file.isFile() && file.length() <= MAX_SCRIPT_OCTETS) {
        FileGuard.reading(file.toPath());
        digests.append(MoreFiles.asByteSource(file.toPath()).hash(Hashing.sha256()));
      }
    }
    Supplier<Decoder> instances =
        () -> {
          PipedDecoder program = new PipedDecoder(line, code, terminal);
          programs.add(program);
          return program;
        };
    return new Choice(line, instances, digests::toString);
  }

  /** Lets the programs end, and fails if one gave more answers than it was asked for. */
  void finish() {
    programs.forEach(PipedDecoder::finish);
  }

  @Override
  public void close() {
    programs.forEach(PipedDecoder::stop);
  }

  private static Decoder instantiate(Class<?> type) {
    try {
      return (Decoder) type.getConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new Failure(
          type.getName() + " needs a public constructor that works with no arguments: " + e);
    }
  }

  /** Keeps a digest of each of the user's classes that is loaded. */
  private static final class DigestingLoader extends URLClassLoader {
    final Map<String, String> digests = new ConcurrentSkipListMap<>();

    DigestingLoader(URL[] urls) {
      super(urls, Decoder.class.getClassLoader());
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
      Class<?> type = super.findClass(name);
      try (InputStream in = getResourceAsStream(name.replace('.', '/') + ".class")) {
        digests.put(name, Hashing.sha256().hashBytes(in.readAllBytes()).toString());
      } catch (IOException e) {
        throw new ClassNotFoundException(name, e);
      }
      return type;
    }
  }
}
