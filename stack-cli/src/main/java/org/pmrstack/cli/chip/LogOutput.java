package org.pmrstack.cli.chip;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.pmrstack.chip.ChipSettings;
import org.pmrstack.chip.link.ByteLink;
import org.pmrstack.chip.link.LinkClock;
import org.pmrstack.chip.log.LinkRecorder;
import org.pmrstack.cli.common.NamedFiles;
import org.pmrstack.io.internal.OutputFile;

/** The file of --record, if one is named. It is kept when a run fails, as it tells why. */
final class LogOutput implements Closeable {
  static final String HELP = "Write the link's bytes to a log that trace and verify read.";

  private final @Nullable OutputFile file;
  private final Writer text;
  private boolean used;

  LogOutput(@Nullable Path name, boolean force) {
    file = NamedFiles.create(name, force);
    text =
        file == null
            ? Writer.nullWriter()
            : new OutputStreamWriter(file.stream(), UTF_8) {
              @Override
              public Writer append(@Nullable CharSequence line) throws IOException {
                used = true;
                return super.append(line);
              }
            };
  }

  ByteLink tap(ByteLink link) {
    return file == null ? link : new LinkRecorder(text, LinkClock.SYSTEM).tap(link);
  }

  ChipSettings.Builder tap(ChipSettings.Builder settings) {
    return file == null ? settings : settings.recordTo(text);
  }

  @Override
  public void close() throws IOException {
    try (OutputFile done = file) {
      if (done != null && used) {
        text.flush();
        done.commit();
      }
    }
  }
}
