package org.pmrstack.cli.lab;

import com.google.common.base.Splitter;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.pmrstack.sim.Setup;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Values of Eb/N0, typed as FROM:STEP:TO or as a list. */
record Sweep(List<Double> ebn0Db) {
  static final class Converter implements ITypeConverter<Sweep> {
    @Override
    public Sweep convert(String text) {
      if (!text.contains(":")) {
        return new Sweep(numbers(text, ',').stream().map(BigDecimal::doubleValue).toList());
      }
      // Decimal steps, so that 0.1 three times is 0.3 and meets the same noise as a typed 0.3.
      List<BigDecimal> range = numbers(text, ':');
      if (range.size() != 3 || range.get(1).signum() <= 0) {
        throw new TypeConversionException("'" + text + "' is not FROM:STEP:TO with a step above 0");
      }
      List<Double> points = new ArrayList<>();
      for (BigDecimal db = range.get(0);
          db.compareTo(range.get(2)) <= 0 && points.size() <= Setup.MAX_POINTS;
          db = db.add(range.get(1))) {
        points.add(db.doubleValue());
      }
      return new Sweep(points);
    }

    private static List<BigDecimal> numbers(String text, char separator) {
      List<String> words = Splitter.on(separator).trimResults().splitToList(text);
      if (!words.stream()
          .allMatch(word -> word.matches("[-+]?(\\d{1,9}\\.?\\d{0,9}|\\.\\d{1,9})"))) {
        throw new TypeConversionException("'" + text + "' is not in dB, as 2:0.5:5 or 3,4.5 are");
      }
      return words.stream().map(BigDecimal::new).toList();
    }
  }
}
