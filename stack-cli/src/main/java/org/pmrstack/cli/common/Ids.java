package org.pmrstack.cli.common;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import org.pmrstack.chip.oracle.TestSignal;
import org.pmrstack.io.Format;
import org.pmrstack.io.ReadOptions.Stereo;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.Effort;
import picocli.CommandLine;
import picocli.CommandLine.TypeConversionException;

/** Enum constants as they are typed: in lower case, and listed so when one is mistyped. */
public final class Ids {
  private Ids() {}

  /** Makes options of the shared enum types read their values so. */
  public static void register(CommandLine line) {
    line.registerConverter(Format.class, text -> parse(Format.class, text));
    line.registerConverter(Protocol.class, text -> parse(Protocol.class, text));
    line.registerConverter(Effort.class, text -> parse(Effort.class, text));
    line.registerConverter(TestSignal.class, text -> parse(TestSignal.class, text));
    line.registerConverter(Stereo.class, text -> parse(Stereo.class, text));
  }

  public static <E extends Enum<E>> E parse(Class<E> type, String text) {
    for (E constant : type.getEnumConstants()) {
      if (constant.name().equalsIgnoreCase(text.replace('-', '_'))) {
        return constant;
      }
    }
    String known =
        Arrays.stream(type.getEnumConstants())
            .map(constant -> constant.name().toLowerCase(Locale.ROOT).replace('_', '-'))
            .collect(Collectors.joining(", "));
    throw new TypeConversionException("'" + text + "' is not one of " + known);
  }
}
