package org.pmrstack.cli.common;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.pmrstack.io.BurstReader;
import org.pmrstack.io.Input;
import org.pmrstack.io.decode.InputDecoder;
import org.pmrstack.l2.nxdn.Framing;
import org.pmrstack.l3.event.Protocol;
import org.pmrstack.phy.Effort;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;

/** A mixin: the flags that set a receiver up. */
public final class ReceiverOptions {
  /** What one word after --protocol stands for. */
  record Choice(Set<Protocol> protocols) {}

  static final class ChoiceConverter implements ITypeConverter<Choice> {
    @Override
    public Choice convert(String text) {
      return new Choice(
          text.equalsIgnoreCase("auto")
              ? EnumSet.allOf(Protocol.class)
              : Set.of(Ids.parse(Protocol.class, text)));
    }
  }

  @Option(
      names = "--protocol",
      paramLabel = "P",
      split = ",",
      converter = ChoiceConverter.class,
      description = "auto (the default), or any of dmr, dpmr, nxdn48, nxdn96, dcr, t102, analog.")
  List<Choice> choices = List.of();

  @Option(
      names = "--effort",
      paramLabel = "E",
      description = "auto (the default), fast, or strong for the weakest signals.")
  Effort effort = Effort.AUTO;

  @Option(
      names = "--whitening",
      paramLabel = "N",
      description = "The start value of NXDN's, DCR's and T102's whitening, 1 to 511; usually 228.")
  int whitening = Framing.SEED;

  /** A decoder for these systems. The effort is a setting of its receiver. */
  public InputDecoder decoder(Input input) {
    Failure.require(
        !(input instanceof BurstReader) || protocols().contains(Protocol.DMR),
        "bursts are DMR's; leave --protocol out");
    return new InputDecoder(input).protocols(protocols()).whitening(whitening());
  }

  public int whitening() {
    Failure.require(
        whitening >= 1 && whitening <= 511, "--whitening must be 1 to 511, not " + whitening);
    return whitening;
  }

  public Set<Protocol> protocols() {
    Set<Protocol> wanted = EnumSet.noneOf(Protocol.class);
    choices.forEach(choice -> wanted.addAll(choice.protocols));
    return wanted.isEmpty() ? EnumSet.allOf(Protocol.class) : wanted;
  }

  public Effort effort() {
    return effort;
  }
}
