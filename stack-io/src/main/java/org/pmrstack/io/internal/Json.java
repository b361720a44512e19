package org.pmrstack.io.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.CharConversionException;
import java.io.IOException;
import org.pmrstack.io.InputException;

/** JSON files that are read in bounded memory, and written to streams that stay open. */
public final class Json {
  /** Keys are not shared, as a table of them would grow with the file. */
  public static final JsonFactory FACTORY =
      JsonFactory.builder()
          .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
          // Python writes NaN, and it is harmless under the keys that we pass over.
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(100)
                  .maxNameLength(1000)
                  .maxStringLength(1_000_000)
                  .build())
          .build();

  private Json() {}

  /**
   * What a parser's failure means to the user.
   *
   * @param subject what was being read, to start the sentence
   */
  public static IOException explain(String subject, IOException e) {
    if (e instanceof StreamConstraintsException) {
      return new InputException(
          subject
              + " is past a limit: 100 levels, 1,000 characters in a key or number, or a million in a text");
    } else if (e instanceof JsonProcessingException syntax) {
      String place =
          syntax.getLocation() == null ? "" : " at line " + syntax.getLocation().getLineNr();
      String cause = syntax.getOriginalMessage().replaceFirst("(?s)(: | \\().*", "");
      return new InputException(subject + " is not valid JSON" + place + ": " + cause);
    }
    return e instanceof CharConversionException
        ? new InputException(subject + " is not Unicode text")
        : e;
  }
}
