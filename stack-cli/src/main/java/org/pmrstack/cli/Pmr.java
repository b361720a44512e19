package org.pmrstack.cli;

import java.io.PrintWriter;
import java.lang.reflect.Constructor;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.pmrstack.cli.chip.ChipCommand;
import org.pmrstack.cli.common.Failure;
import org.pmrstack.cli.common.Ids;
import org.pmrstack.cli.common.NamedFiles;
import org.pmrstack.cli.common.Terminal;
import org.pmrstack.cli.decode.DecodeCommand;
import org.pmrstack.cli.demo.DemoCommand;
import org.pmrstack.cli.encode.EncodeCommand;
import org.pmrstack.cli.inspect.InspectCommand;
import org.pmrstack.cli.lab.FecCommand;
import org.pmrstack.cli.lab.SimCommand;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The pmr command. */
@Command(
    name = "pmr",
    description = "Decodes and encodes DMR, dPMR and NXDN.",
    synopsisSubcommandLabel = "COMMAND",
    footerHeading = "%nExamples:%n",
    footer = {
      "  pmr decode recording.wav",
      "  pmr encode --protocol dmr --source 1001 --target 9 --group -o call.wav",
      "  pmr decode --help"
    })
public final class Pmr {
  /** A subcommand, or a mixin, whose constructor takes a {@link Terminal} is given it. */
  private static final List<Class<?>> SUBCOMMANDS =
      List.of(
          DecodeCommand.class,
          InspectCommand.class,
          EncodeCommand.class,
          DemoCommand.class,
          SimCommand.class,
          FecCommand.class,
          ChipCommand.class);

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  private Pmr() {}

  public static void main(String[] args) {
    System.exit(run(Terminal.system(), args));
  }

  /** Runs one command line, and returns its exit code. */
  public static int run(Terminal terminal, String... args) {
    try {
      return commandLine(terminal, args).execute(args);
    } catch (OutOfMemoryError e) {
      return terminal.report(e);
    }
  }

  static CommandLine commandLine(Terminal terminal, String... args) {
    CommandLine line = new CommandLine(new Pmr(), new Factory(terminal));
    // Reading a command's annotations takes time, so only the one that is named is added.
    List<Class<?>> named =
        SUBCOMMANDS.stream().filter(type -> args.length > 0 && args[0].equals(name(type))).toList();
    (named.isEmpty() ? SUBCOMMANDS : named).forEach(line::addSubcommand);
    String version = Pmr.class.getPackage().getImplementationVersion();
    line.getCommandSpec().version("pmr-stack " + (version == null ? "(not packaged)" : version));
    Ids.register(line);
    return line.setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setExecutionStrategy(NamedFiles::execute)
        .setOut(new PrintWriter(terminal.out(), false, StandardCharsets.UTF_8))
        .setParameterExceptionHandler((e, given) -> terminal.report(misuse(e)))
        .setExecutionExceptionHandler((e, command, parsed) -> terminal.report(e));
  }

  private static String name(Class<?> command) {
    return command.getAnnotation(Command.class).name();
  }

  private static Failure misuse(ParameterException e) {
    String cause = String.valueOf(e.getMessage()).replaceFirst("^Error: ", "");
    if (e instanceof UnmatchedArgumentException unmatched
        && !unmatched.getSuggestions().isEmpty()) {
      cause += " (did you mean " + unmatched.getSuggestions().get(0) + "?)";
    }
    CommandSpec command = e.getCommandLine().getCommandSpec();
    if (cause.equals("Missing required subcommand")) {
      cause = "name a command: " + String.join(", ", command.subcommands().keySet());
    }
    return new Failure(cause + "; see " + command.qualifiedName() + " --help");
  }

  private record Factory(Terminal terminal) implements CommandLine.IFactory {
    @Override
    public <K> K create(Class<K> type) throws Exception {
      for (Constructor<?> constructor : type.getDeclaredConstructors()) {
        if (List.of(constructor.getParameterTypes()).equals(List.of(Terminal.class))) {
          constructor.setAccessible(true);
          return type.cast(constructor.newInstance(terminal));
        }
      }
      return CommandLine.defaultFactory().create(type);
    }
  }
}
