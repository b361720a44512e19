package org.pmrstack.cli.decode;

import static org.pmrstack.cli.common.Failure.require;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.pmrstack.cli.common.Failure;
import org.pmrstack.cli.common.Impairments;
import org.pmrstack.cli.common.InputOptions;
import org.pmrstack.cli.common.Interruption;
import org.pmrstack.cli.common.Progress;
import org.pmrstack.cli.common.ReceiverOptions;
import org.pmrstack.cli.common.Terminal;
import org.pmrstack.io.Input;
import org.pmrstack.io.SampleReader;
import org.pmrstack.io.decode.InputDecoder;
import org.pmrstack.io.log.LiveEntry;
import org.pmrstack.l3.Receiver;
import org.pmrstack.l3.wideband.WidebandReceiver;
import org.pmrstack.phy.Impairment;
import org.pmrstack.phy.SampleKind;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** pmr decode. */
@Command(
    name = "decode",
    description = "Prints the calls and messages in recordings, or from a live receiver.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footerHeading = "%nExamples:%n",
    footer = {
      "  pmr decode recording.wav",
      "  pmr decode capture.bin --format cu8 --rate 2.4M --wideband --json",
      "  rtl_fm -f 446.1M -s 48k | pmr decode - --format s16 --rate 48k --live",
      "  pmr decode rtl_tcp://localhost --frequency 446.1M --csv calls.csv"
    })
@SuppressWarnings("NullAway.Init")
public final class DecodeCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "FILE",
      arity = "1..*",
      description =
          "A recording; - for stdin; udp://[HOST][:PORT] for gqrx; rtl_tcp://[HOST][:PORT].")
  List<String> names;

  @Mixin InputOptions inputs;
  @Mixin ReceiverOptions receiver;
  @Mixin BandOptions band;
  @Mixin TableOptions tables;
  @Mixin LiveOptions live;
  @Mixin FollowOptions follow;
  @Mixin FilterOptions filters;
  @Mixin PrintOptions print;
  @Mixin SoundOptions sounds;
  @Mixin FileOptions files;

  private final Terminal terminal;

  /** Each input's calls are numbered on from those of the last. */
  private long lastCallId;

  DecodeCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    boolean isLive = live.isLive(names);
    require(!files.takesStdout() || !print.json, "--json and --csv - both want stdout; give one");
    require(
        !band.wideband || !sounds.play, "--play follows one channel; use --audio-out for a band");
    print.check();
    follow.prepare(names.get(0), live, band.wideband);
    List<String> command = files.command == null ? List.of() : CallCommand.parse(files.command);
    tables.read();
    Pace pace = Pace.of(isLive, names);
    int exit = 0;
    try (Interruption interruption = Interruption.arm(terminal);
        Pipeline pipeline = new Pipeline(filters.filter());
        Sound sound = sounds.open(terminal, filters.filter(), pace, interruption)) {
      // Files come first, so that whatever has been printed is in them.
      files.addTo(pipeline, names);
      if (!command.isEmpty()) {
        pipeline.add("--exec", new CallCommand(command, terminal, sound, pace));
      }
      if (!files.takesStdout()) {
        print.addTo(pipeline, pace, names.size() > 1);
      }
      if (files.writesAny() || sounds.folder != null) {
        terminal.outliveReader();
      }
      for (int i = 0; i < names.size() && !interruption.happened(); i++) {
        String name = names.get(i);
        try (Input input = live.open(name, inputs, band.wideband)) {
          interruption.watch(input);
          files.addTo(pipeline, name, input);
          decode(name, input, pipeline, sound);
        } catch (IOException e) {
          exit = terminal.report(Failure.of(InputOptions.label(name), e));
        }
      }
      pipeline.finish();
      if (interruption.happened() && files.annotations != null) {
        terminal.warn(files.annotations + ": it marks only the part that was read");
      }
      if (exit == 0) {
        print.finish();
      }
      if (pipeline.filteredAll()) {
        terminal.note("nothing that was decoded matches --slot, --code and --address");
      }
    }
    return exit;
  }

  private void decode(String name, Input input, Pipeline pipeline, Sound sound) throws IOException {
    Consumer<String> notes = text -> terminal.note(InputOptions.label(name) + ": " + text);
    Consumer<Impairment> impairments = found -> notes.accept(Impairments.describe(found));
    NoDecodeSurvey diagnosis = new NoDecodeSurvey(input, band.wideband, notes);
    InputDecoder decoder =
        receiver
            .decoder(input)
            .alsoFeeding(diagnosis)
            .afterBlock(new Progress(terminal, name, input));
    tables.giveTo(decoder);
    long idsBefore = lastCallId;
    Consumer<LiveEntry> log =
        heard -> {
          LiveEntry entry =
              new LiveEntry(
                  heard.event().renumbered(id -> idsBefore + id),
                  Optional.of(name),
                  heard.utc(),
                  live.centreHz(input),
                  heard.offsetHz());
          lastCallId = Math.max(lastCallId, entry.event().callId().orElse(0));
          entry.plain().ifPresent(plain -> sound.write(plain, entry.event().callId()));
          pipeline.write(entry);
          print.callView().ifPresent(view -> view.heard(entry));
          entry.plain().ifPresent(plain -> diagnosis.heard(plain.event()));
        };
    Receiver.Builder settings = sound.nextInput(name);
    print.callView().ifPresent(view -> view.begin(input, decoder, settings));
    try {
      if (band.wideband) {
        require(
            input instanceof SampleReader samples && samples.kind() == SampleKind.IQ,
            "--wideband needs IQ; audio and symbols hold only one channel");
        band.decode(
            decoder,
            WidebandReceiver.builder().effort(receiver.effort()).impairments(impairments),
            log);
      } else if (follow.steers()) {
        settings.effort(receiver.effort()).impairments(impairments);
        follow.decode(input, decoder, receiver, settings, filters.addresses, log);
      } else {
        decoder.runLive(settings.effort(receiver.effort()).impairments(impairments), log);
      }
    } finally {
      print.callView().ifPresent(CallView::end);
    }
    terminal.clearStatus();
    live.reportLosses(input);
    diagnosis.finish(print.frames);
    if (!print.json && !files.takesStdout() && print.callView().isEmpty()) {
      decoder.sites().stream().map(TextLog::site).distinct().sorted().forEach(terminal::println);
    }
  }
}
