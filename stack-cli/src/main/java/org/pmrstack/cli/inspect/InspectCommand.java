package org.pmrstack.cli.inspect;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.pmrstack.cli.common.Failure;
import org.pmrstack.cli.common.InputOptions;
import org.pmrstack.cli.common.Interruption;
import org.pmrstack.cli.common.Progress;
import org.pmrstack.cli.common.ReceiverOptions;
import org.pmrstack.cli.common.Terminal;
import org.pmrstack.io.Input;
import org.pmrstack.io.SampleReader;
import org.pmrstack.io.internal.OutputFile;
import org.pmrstack.l3.Receiver;
import org.pmrstack.phy.survey.Survey;
import org.pmrstack.phy.survey.Waterfall;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** pmr inspect. */
@Command(
    name = "inspect",
    description = "Writes a page with a recording's waterfall, eye, signal quality and calls.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footerHeading = "%nExamples:%n",
    footer = {"  pmr inspect recording.wav", "  pmr inspect capture.cu8 --rate 48000 -o look.html"})
@SuppressWarnings("NullAway.Init")
public final class InspectCommand implements Callable<Integer> {
  @Parameters(paramLabel = "FILE", description = "A recording, or - for stdin.")
  String name;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description =
          "By default the recording's name with .html added, in this folder; - is stdout.")
  @Nullable Path output;

  @Option(names = "--force", description = "Replace a page that is there.")
  boolean force;

  @Mixin InputOptions inputs;
  @Mixin ReceiverOptions receiver;

  private final Terminal terminal;

  InspectCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    String title = String.valueOf(Path.of(InputOptions.label(name)).getFileName());
    Path page = output != null ? output : Path.of(title + ".html");
    boolean piped = page.toString().equals("-");
    try (Interruption interruption = Interruption.arm(terminal);
        OutputFile file = piped ? OutputFile.of(terminal.out()) : OutputFile.create(page, force)) {
      file.stream().write(inspect(title, interruption).getBytes(UTF_8));
      file.commit();
      if (!piped) {
        terminal.note("wrote " + page);
      }
    } catch (IOException e) {
      throw Failure.of(page, e);
    }
    return 0;
  }

  private String inspect(String title, Interruption interruption) {
    try (Input input = inputs.open(name)) {
      interruption.watch(input);
      if (!(input instanceof SampleReader samples)) {
        throw new Failure(title + " holds symbols, which have no waveform to show; use pmr decode");
      }
      Survey survey = new Survey(samples.kind(), samples.sampleRateHz());
      Waterfall waterfall = new Waterfall(samples.kind(), samples.sampleRateHz());
      PageEvents heard = new PageEvents();
      receiver
          .decoder(input)
          .afterBlock(new Progress(terminal, name, input))
          .alsoFeeding(survey)
          .alsoFeeding(waterfall)
          .run(
              Receiver.builder().effort(receiver.effort()).impairments(heard.impairments::add),
              entry -> heard.add(entry.event()));
      return new Page(title, samples, survey, waterfall, heard).html();
    } catch (IOException e) {
      throw Failure.of(InputOptions.label(name), e);
    }
  }
}
