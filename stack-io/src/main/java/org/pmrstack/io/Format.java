package org.pmrstack.io;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.pmrstack.phy.SampleKind;

/** The forms in which signals are stored. */
public enum Format {
  /** Discriminator audio or IQ, by its channels. */
  WAV("wav", "wave", "rf64"),
  /** Discriminator audio or IQ, by its data type. */
  SIGMF("sigmf", "sigmf-meta", "sigmf-data"),
  /** Raw discriminator audio: signed 16 bits, little-endian. */
  S16("s16"),
  /** Raw IQ: unsigned 8 bits. */
  CU8("cu8", "data", "complex16u"),
  /** Raw IQ: signed 8 bits. */
  CS8("cs8", "complex16s"),
  /** Raw IQ: signed 16 bits, little-endian. */
  CS16("cs16"),
  /** Raw IQ: 32-bit floats, little-endian. */
  CF32("cf32", "cfile", "complex"),
  /** Text: one of the digits 0 to 3 for each symbol. */
  DIBITS("dibits"),
  /** Text: one DMR burst of 33 octets in hex on each line. */
  BURSTS("bursts"),
  /** A symbol capture of DSD-FME or dsd-neo. */
  DSD,
  /** A symbol capture of sdrtrunk: four dibits in each octet. */
  SDRTRUNK("bits"),
  /** Homebrew DMRD packets, back to back or in a packet capture. */
  DMRD("dmrd");

  private final List<String> extensions;

  Format(String... extensions) {
    this.extensions = List.of(extensions);
  }

  /** The format that a file name's extension stands for. */
  public static Optional<Format> ofExtension(String fileName) {
    String name = fileName.toLowerCase(Locale.ROOT);
    for (Format format : values()) {
      for (String extension : format.extensions) {
        if (name.endsWith("." + extension)) {
          return Optional.of(format);
        }
      }
    }
    return Optional.empty();
  }

  /** The name on the command line. */
  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** What the samples are, if this is a format of samples with no header. */
  public Optional<SampleKind> rawKind() {
    return switch (this) {
      case S16 -> Optional.of(SampleKind.AUDIO);
      case CU8, CS8, CS16, CF32 -> Optional.of(SampleKind.IQ);
      default -> Optional.empty();
    };
  }
}
