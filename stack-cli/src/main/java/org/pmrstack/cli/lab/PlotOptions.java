package org.pmrstack.cli.lab;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.pmrstack.cli.common.Failure;
import org.pmrstack.io.internal.OutputFile;
import picocli.CommandLine.Option;

/** A mixin: the pictures that are wanted. They are opened before the work, and drawn after it. */
final class PlotOptions {
  @Option(
      names = "--plot",
      paramLabel = "FILE",
      description = "Also draw the curves, as .png or .svg. It can be given twice.")
  List<Path> files = List.of();

  @Option(names = "--force", description = "Replace a picture that is there.")
  boolean force;

  /** Makes a picture in one format. */
  interface Drawing {
    byte[] draw() throws IOException;
  }

  /** The drafts. Closing them unfinished leaves nothing behind. */
  final class Pictures implements Closeable {
    private final List<OutputFile> drafts = new ArrayList<>();

    void draw(Drawing png, Drawing svg) throws IOException {
      System.setProperty("java.awt.headless", "true");
      for (int i = 0; i < drafts.size(); i++) {
        drafts.get(i).stream().write((ends(files.get(i), "png") ? png : svg).draw());
        drafts.get(i).commit();
      }
    }

    @Override
    public void close() throws IOException {
      for (OutputFile draft : drafts) {
        draft.close();
      }
    }
  }

  Pictures open() throws IOException {
    Failure.require(
        files.stream().allMatch(file -> ends(file, "(png|svg)")),
        "--plot writes PNG or SVG: name a .png or .svg file");
    Pictures pictures = new Pictures();
    for (Path file : files) {
      try {
        pictures.drafts.add(OutputFile.create(file, force));
      } catch (IOException e) {
        pictures.close();
        throw Failure.of(file, e);
      }
    }
    return pictures;
  }

  private static boolean ends(Path file, String ending) {
    return file.toString().matches("(?is).*\\." + ending);
  }
}
