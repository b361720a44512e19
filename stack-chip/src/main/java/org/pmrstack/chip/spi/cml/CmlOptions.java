package org.pmrstack.chip.spi.cml;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Splitter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pmrstack.chip.ChipSettings;
import org.pmrstack.chip.internal.DriverOptions;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.l3.radio.Capability;

/**
 * What the user takes from CML's portal and user manual, as the writes that it leads to.
 *
 * @param setup is written once, after activation
 * @param receive is written before each change to receiving
 * @param transmit is written before each change to sending
 * @param ownId which of a CMX8341's two own IDs is the radio's; 0 if neither
 */
record CmlOptions(
    FunctionImage image, List<Write> setup, List<Write> receive, List<Write> transmit, int ownId) {
  private static final Pattern WRITE = Pattern.compile("\\$?(\\p{XDigit}{2})=\\$?(\\p{XDigit}{4})");

  private static final int PREAMBLE_7241 = 1 << 11;

  /** P1.0: the block in the high byte, and the index in the low. */
  private static final int PROTOCOL_SELECT_7241 = 0x0100;

  /** One word for one register. */
  record Write(int register, int value) {}

  static CmlOptions of(int ident, ChipSettings settings) {
    boolean dpmr = ident == CBus.CMX8341;
    List<String> needed =
        new ArrayList<>(List.of("function-image", "checksums", "activation-code"));

    DriverOptions given = new DriverOptions(settings.options());
    List<String> known = new ArrayList<>(needed);
    known.addAll(
        dpmr ? List.of("vocoder-off", "own-id") : List.of("protocol-select", "open-rx", "analog"));
    known.addAll(List.of("setup", "receive", "transmit"));
    given.allow(known.toArray(String[]::new));
    boolean digital = settings.radio().protocol() != Protocol.ANALOG;
    if (digital) {
      needed.addAll(dpmr ? List.of("vocoder-off") : List.of("protocol-select", "open-rx"));
    }
    if (!dpmr && settings.radio().needs().contains(Capability.ANALOG)) {
      needed.add("analog");
    }
    checkArgument(given.option("own-id").orElse("1").matches("[12]"), "own-id is 1 or 2");
    int ownId = given.number("own-id").orElse(0);
    needed.removeIf(name -> given.option(name).isPresent());
    if (!needed.isEmpty()) {
      throw new UnsupportedOperationException(
          "unsupported without the options " + needed + ", which are in CML's portal and manual");
    }
    FunctionImage image =
        FunctionImage.parse(
            new String(given.file("function-image").orElseThrow(), StandardCharsets.ISO_8859_1),
            given.option("checksums").orElseThrow(),
            given.option("activation-code").orElseThrow());
    List<Write> setup = new ArrayList<>();
    if (!dpmr && digital) {
      setup.add(new Write(CBus.PROGRAM_ADDRESS_7241, PROTOCOL_SELECT_7241));
      setup.add(new Write(CBus.PROGRAM, word(given, "protocol-select")));
    }
    setup.addAll(writes(given, "setup"));
    setup.addAll(writes(given, "vocoder-off"));
    setup.addAll(writes(given, "analog"));
    if (dpmr) {
      addBits(setup, CBus.MODEM_CONFIG_8341, ownId == 0 ? CBus.ACCEPT_ALL_8341 : 0);
    } else if (digital) {
      addBits(setup, CBus.MODEM_CONFIG_7241, PREAMBLE_7241 | word(given, "open-rx"));
    }
    return new CmlOptions(image, setup, writes(given, "receive"), writes(given, "transmit"), ownId);
  }

  /** The register cannot be read, so the driver's bits join those that the user wrote last. */
  private static void addBits(List<Write> setup, int register, int bits) {
    int before = 0;
    for (Write write : setup) {
      before = write.register == register ? write.value : before;
    }
    setup.add(new Write(register, before | bits));
  }

  private static int word(DriverOptions given, String option) {
    int value = given.number(option).orElseThrow();
    checkArgument(value >> 16 == 0, "the option %s has 16 bits", option);
    return value;
  }

  private static List<Write> writes(DriverOptions given, String option) {
    List<Write> writes = new ArrayList<>();
    for (String text :
        Splitter.on(',').trimResults().omitEmptyStrings().split(given.option(option).orElse(""))) {
      Matcher write = WRITE.matcher(text);
      checkArgument(
          write.matches(), "the option %s lists writes such as C0=0040, not %s", option, text);
      int register = HexFormat.fromHexDigits(write.group(1));
      checkArgument(
          register != CBus.MODE && register != CBus.RESET,
          "the option %s may not reset the chip or change its mode",
          option);
      writes.add(new Write(register, HexFormat.fromHexDigits(write.group(2))));
    }
    checkArgument(
        !writes.isEmpty() || given.option(option).isEmpty(), "the option %s is empty", option);
    return writes;
  }
}
