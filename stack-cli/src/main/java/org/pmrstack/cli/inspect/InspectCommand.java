package org.pmrstack.cli.inspect;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.pmrstack.cli.common.Failure;
import org.pmrstack.cli.common.InputOptions;
import org.pmrstack.cli.common.Interruption;
import org.pmrstack.cli.common.Progress;
import org.pmrstack.cli.common.ReceiverOptions;
import org.pmrstack.cli.common.Terminal;
import org.pmrstack.cli.decode.LiveOptions;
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
    footer = {
      "  pmr inspect recording.wav",
      "  pmr inspect capture.cu8 --rate 48000 -o look.html",
      "  pmr inspect rtl_tcp://localhost --frequency 446.1M --seconds 10"
    })
@SuppressWarnings("NullAway.Init")
public final class InspectCommand implements Callable<Integer> {
  private static final double LIVE_SECONDS = 5;
  private static final DateTimeFormatter LIVE_NAME =
      DateTimeFormatter.ofPattern("'live_'uuuuMMdd'T'HHmmss'Z'", Locale.ROOT)
          .withZone(ZoneOffset.UTC);

  @Parameters(
      paramLabel = "FILE",
      description = "A recording, - for stdin, or a live source as for decode.")
  String name;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description =
          "By default the recording's name with .html added, in this folder; - is stdout.")
  @Nullable Path output;

  @Option(
      names = "--seconds",
      paramLabel = "S",
      description = "Look at only so much; of a live source, 5 by default.")
  @Nullable Double seconds;

  @Option(names = "--force", description = "Replace a page that is there.")
  boolean force;

  @Mixin InputOptions inputs;
  @Mixin ReceiverOptions receiver;
  @Mixin LiveOptions live;

  private final Terminal terminal;

  InspectCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    Failure.require(seconds == null || seconds > 0, "--seconds must be above 0");
    boolean isLive = live.isLive(List.of(name));
    String label = InputOptions.label(name);
    String title = isLive ? label : String.valueOf(Path.of(label).getFileName());
    Path page =
        output != null
            ? output
            : Path.of((isLive ? LIVE_NAME.format(Instant.now()) : title) + ".html");
    double limit = seconds != null ? seconds : isLive ? LIVE_SECONDS : Double.POSITIVE_INFINITY;
    boolean piped = page.toString().equals("-");
    try (Interruption interruption = Interruption.arm(terminal);
        OutputFile file = piped ? OutputFile.of(terminal.out()) : OutputFile.create(page, force)) {
      file.stream().write(inspect(title, limit, interruption).getBytes(UTF_8));
      file.commit();
      if (!piped) {
        terminal.note("wrote " + page);
      }
    } catch (IOException e) {
      throw Failure.of(page, e);
    }
    return 0;
  }

  private String inspect(String title, double limitSeconds, Interruption interruption) {
    try (Input input = live.open(name, inputs, false)) {
      interruption.watch(input);
      if (!(input instanceof SampleReader whole)) {
        throw new Failure(title + " holds symbols, which have no waveform to show; use pmr decode");
      }
      SampleReader samples = new Excerpt(whole, limitSeconds, live.centreHz(input));
      Survey survey = new Survey(samples.kind(), samples.sampleRateHz());
      Waterfall waterfall = new Waterfall(samples.kind(), samples.sampleRateHz());
      PageEvents heard = new PageEvents();
      receiver
          .decoder(samples)
          .afterBlock(new Progress(terminal, name, input))
          .alsoFeeding(survey)
          .alsoFeeding(waterfall)
          .runLive(
              Receiver.builder()
                  .effort(receiver.effort())
                  .impairments(heard.impairments::add)
                  .meterTap(heard.meterDb::add),
              entry -> heard.add(entry.event()));
      live.reportLosses(input);
      return new Page(title, samples, survey, waterfall, heard).html();
    } catch (IOException e) {
      throw Failure.of(InputOptions.label(name), e);
    }
  }
}
