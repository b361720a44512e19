package org.pmrstack.cli.common;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads a rate or a frequency as people type it: 48000, 48k, 2.4e6, 446.1MHz. */
public final class Hertz implements ITypeConverter<Double> {
  private static final Pattern FORM =
      Pattern.compile("(\\d+(?:\\.\\d*)?)(?:e\\+?(\\d{1,2}))? ?([kmg]?)(?:hz|sps)?");

  @Override
  public Double convert(String text) {
    Matcher parts = FORM.matcher(text.strip().toLowerCase(Locale.ROOT));
    if (!parts.matches()) {
      throw new TypeConversionException("'" + text + "' is not in Hz, as 48000, 48k or 2.4M are");
    }
    int exponent = parts.group(2) == null ? 0 : Integer.parseInt(parts.group(2));
    return Double.valueOf(parts.group(1) + "e" + (exponent + 3 * " kmg".indexOf(parts.group(3))));
  }
}
