package org.pmrstack.cli.common;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pmrstack.l3.ScramblerKey;
import picocli.CommandLine.Option;

/** A mixin: the flag that gives the voice scrambler's key. */
public final class ScramblerOptions {
  @Option(
      names = "--scrambler-key",
      paramLabel = "N",
      description = "The key of scrambled NXDN and DCR speech, from 1 to 32767.")
  @Nullable Integer key;

  /** The key, if one is given. */
  public Optional<ScramblerKey> key() {
    return Optional.ofNullable(key).map(ScramblerKey::of);
  }
}
