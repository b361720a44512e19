package org.pmrstack.cli.lab;

import java.util.Locale;
import org.pmrstack.l2.fec.Code;
import org.pmrstack.sim.Codes;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** A code as it is named on the command line. */
record CodeName(String name, Code code) {
  static final String HELP = "A code or coding chain; pmr fec list names them.";

  static final class Converter implements ITypeConverter<CodeName> {
    @Override
    public CodeName convert(String text) {
      String name = text.toLowerCase(Locale.ROOT);
      return Codes.named(name)
          .map(code -> new CodeName(name, code))
          .orElseThrow(
              () ->
                  new TypeConversionException("no code is called '" + text + "' in pmr fec list"));
    }
  }
}
